import { Dialog } from "@base-ui/react/dialog";
import { type LucideIcon, X } from "lucide-react";
import { createContext, type ReactNode, useState } from "react";

/** Keeps the dialog open while its form waits for an answer, which may be a failure to show. */
export const HoldDialog = createContext<(held: boolean) => void>(() => {});

interface DialogButtonProps {
  label: string;
  title: string;
  icon?: LucideIcon;
  look?: string;
  /** Mounted only while the dialog is open, so it starts afresh each time. */
  children: (close: () => void) => ReactNode;
}

export function DialogButton({
  label,
  title,
  icon: Icon,
  look = "",
  children,
}: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const [held, setHeld] = useState(false);
  return (
    <Dialog.Root
      open={open}
      onOpenChange={(wanted, change) => (held ? change.cancel() : setOpen(wanted))}
      disablePointerDismissal
    >
      <Dialog.Trigger className={`button ${look}`}>
        {Icon && <Icon />}
        {label}
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Backdrop className="backdrop" />
        <Dialog.Popup className="dialog stack">
          <div className="row">
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Close className="button small quiet" aria-label="Close" disabled={held}>
              <X />
            </Dialog.Close>
          </div>
          <HoldDialog value={setHeld}>{children(() => setOpen(false))}</HoldDialog>
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
