import type { ReactNode } from "react";
import { CodeField } from "../../ui/fields.tsx";

interface SecretFieldProps {
  label: string;
  hint: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

/** A text area, because some providers give a public key of several lines. */
export function SecretField(field: SecretFieldProps): ReactNode {
  return (
    <CodeField name="secretKey" rows={field.value.includes("\n") ? 5 : 1} autoComplete="off" {...field} />
  );
}
