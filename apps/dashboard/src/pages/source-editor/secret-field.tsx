import type { KeyboardEvent, ReactNode } from "react";
import { CodeField } from "../../ui/fields.tsx";

interface SecretFieldProps {
  label: string;
  hint: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

/** Acts as a one-line field, but keeps the line breaks of a pasted public key. */
export function SecretField(field: SecretFieldProps): ReactNode {
  return <CodeField name="secretKey" autoComplete="off" onKeyDown={submitOnEnter} {...field} />;
}

function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}
