import { ifAhead } from "@webhookflow/core/api/fields";
import type { SourceView } from "@webhookflow/core/api/sources";
import type { StoredSource } from "@webhookflow/db/sources/read-sources";
import { maskSecretOptions } from "./resolve-source.ts";

export function presentSource(
  { fields, previousSecretExpiresAt, ...record }: StoredSource,
  publicUrl: string,
): SourceView {
  const { name, provider, description, options } = fields;
  return {
    ...record,
    name,
    provider,
    description,
    options: maskSecretOptions(options),
    receiveUrl: `${publicUrl}/api/events/receive/${name}`,
    previousSecretExpiresAt: ifAhead(previousSecretExpiresAt, new Date()),
  };
}
