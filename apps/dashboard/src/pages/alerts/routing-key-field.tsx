import type { ReactNode } from "react";
import { TextField } from "../../ui/fields.tsx";

export function RoutingKeyField(props: {
  name: string;
  value: string;
  onChange(value: string): void;
}): ReactNode {
  return (
    <TextField
      label="Routing key"
      mono
      hint="The integration key of an Events API v2 integration, on a PagerDuty service."
      {...props}
    />
  );
}
