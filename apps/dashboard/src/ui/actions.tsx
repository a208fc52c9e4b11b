import { useNavigate } from "@tanstack/react-router";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useAction } from "../api/use-action.ts";
import { toWords } from "../format.ts";
import { DialogButton } from "./dialog.tsx";
import { Form } from "./form.tsx";
import { useToasts } from "./toasts.tsx";

interface ActionProps {
  label: string;
  icon?: LucideIcon;
  look?: string;
  run: () => Promise<unknown>;
  /** What to say once it has worked. */
  done: string;
}

export function ActionButton({ label, icon: Icon, look = "", run, done }: ActionProps): ReactNode {
  const toasts = useToasts();
  const { mutate, isPending } = useAction(run, () => toasts.done(done));
  return (
    <button
      type="button"
      className={`button ${look}`}
      aria-disabled={isPending}
      onClick={() => isPending || mutate(undefined, { onError: toasts.failed })}
    >
      {Icon && <Icon />}
      {label}
    </button>
  );
}

interface ConfirmProps extends ActionProps {
  question: string;
  /** The label of the button that does it. */
  confirm: string;
  afterwards?: () => unknown;
  children: ReactNode;
}

/** For what cannot be undone. */
export function ConfirmButton(props: ConfirmProps): ReactNode {
  return (
    <DialogButton
      label={props.label}
      title={props.question}
      icon={props.icon}
      look={`danger ${props.look ?? ""}`}
    >
      {(close) => <Confirmation {...props} close={close} />}
    </DialogButton>
  );
}

interface DeleteProps extends Pick<ConfirmProps, "run" | "children"> {
  kind: "source" | "subscription";
  name: string;
}

/** Deletes the record that the page is about, and goes back to its list. */
export function DeleteButton({ kind, name, ...rest }: DeleteProps): ReactNode {
  const navigate = useNavigate();
  return (
    <ConfirmButton
      label="Delete"
      question={`Delete ${name}?`}
      confirm={`Delete ${kind}`}
      done={`${toWords(kind)} deleted`}
      afterwards={() => navigate({ to: `/${kind}s` })}
      {...rest}
    />
  );
}

function Confirmation({
  run,
  done,
  confirm,
  afterwards,
  children,
  close,
}: ConfirmProps & { close(): void }): ReactNode {
  const toasts = useToasts();
  const action = useAction(run, () => {
    close();
    toasts.done(done);
    return afterwards?.();
  });
  return (
    <Form action={action} submit={confirm} look="danger" onCancel={close}>
      <p>{children}</p>
    </Form>
  );
}
