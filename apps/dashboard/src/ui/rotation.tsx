import type { ReactNode } from "react";
import { formatDuration } from "../format.ts";
import { type Option, SelectField } from "./fields.tsx";
import { Notice } from "./states.tsx";
import { RelativeTime } from "./time.tsx";

export const DEFAULT_OVERLAP = "86400";

const OVERLAPS: Option[] = [
  ["0", "No longer: end it at once"],
  ...["3600", DEFAULT_OVERLAP, "604800"].map(
    (seconds): Option => [seconds, formatDuration(Number(seconds) * 1000)],
  ),
];

/** The value is in seconds. */
export function OverlapField(field: { value: string; onChange(value: string): void }): ReactNode {
  return <SelectField label="Keep the old secret for" name="overlapSeconds" options={OVERLAPS} {...field} />;
}

export function OverlapNotice({
  expiresAt,
  meanwhile,
}: {
  expiresAt: string | null;
  meanwhile: string;
}): ReactNode {
  return (
    expiresAt && (
      <Notice tone="busy" title="The secret is being rotated">
        {meanwhile} The old one ends <RelativeTime at={expiresAt} />.
      </Notice>
    )
  );
}
