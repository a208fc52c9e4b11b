import { Dialog } from "@base-ui/react/dialog";
import { type LucideIcon, X } from "lucide-react";
import { type ReactNode, useState } from "react";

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
  return (
    <Dialog.Root open={open} onOpenChange={setOpen} disablePointerDismissal>
      <Dialog.Trigger className={`button ${look}`}>
        {Icon && <Icon />}
        {label}
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Backdrop className="backdrop" />
        <Dialog.Popup className="dialog stack">
          <div className="row">
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Close className="button small quiet" aria-label="Close">
              <X />
            </Dialog.Close>
          </div>
          {children(() => setOpen(false))}
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
