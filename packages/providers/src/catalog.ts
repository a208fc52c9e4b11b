import type { OptionDescription, ProviderDescription } from "@webhookflow/core/api/providers";
import { z } from "zod";
import { type OptionName, SECRET_OPTIONS, sourceOptions } from "./options.ts";
import { buildProfile } from "./profile.ts";
import type { Provider } from "./provider.ts";
import { findProvider, PROVIDERS } from "./registry.ts";

export const PROVIDER_NAMES: readonly string[] = PROVIDERS.map(({ name }) => name);

const COMMON_OPTIONS: OptionName[] = ["eventTypeFrom", "externalIdFrom", "expectEveryMinutes"];

export function isSecretOption(name: string): boolean {
  return SECRET_OPTIONS.includes(name);
}

export function needsSecret(provider: string): boolean {
  return findProvider(provider)?.secret !== null;
}

export interface SourceSettings {
  provider: string;
  /** Absent or empty only for a provider that has no secret. */
  secretKey?: string | undefined;
  options?: Record<string, unknown> | undefined;
}

/** A message for each field at fault (`provider`, `secretKey`, `options.hash`). Empty when all is well. */
export function validateSource({
  provider: name,
  secretKey,
  options = {},
}: SourceSettings): Record<string, string> {
  const provider = findProvider(name);
  if (!provider) return { provider: `must be one of: ${PROVIDER_NAMES.join(", ")}` };

  const errors: Record<string, string> = {};
  const { data, error } = sourceOptions.safeParse(options);
  for (const { path, message } of error?.issues ?? []) errors[`options.${String(path[0])}`] ??= message;
  const known: string[] = optionNamesOf(provider);
  for (const [option, value] of Object.entries(options)) {
    // These two are true of any source, whereas a tolerance would promise a check that never runs.
    const harmless = option === "publicUrl" || (option === "toleranceSeconds" && value === 0);
    if (known.includes(option) || harmless) continue;
    errors[`options.${option}`] = `is not an option of ${name}, which has: ${known.join(", ")}`;
  }

  const profile = buildProfile(provider, data ?? {});
  if (data) {
    const conflicts = Object.entries(provider.checkOptions?.(profile.options) ?? {});
    for (const [option, message] of conflicts) errors[`options.${option}`] ??= message;
  }
  if (provider.secret) {
    const fault = secretKey
      ? profile.scheme.checkSecret?.(secretKey)
      : `is required. ${provider.secret.hint}`;
    if (fault) errors.secretKey = fault;
  }
  return errors;
}

export function describeProviders(): ProviderDescription[] {
  return PROVIDERS.map((provider) => ({
    name: provider.name,
    label: provider.label,
    secret: provider.secret,
    options: optionNamesOf(provider).map((name) => describeOption(provider, name)),
    eventTypeFrom: provider.eventType.from,
    externalIdFrom: provider.externalId?.from ?? null,
    handshake: Boolean(provider.openHandshake ?? provider.signedHandshake),
  }));
}

function describeOption({ defaults }: Provider, name: OptionName): OptionDescription {
  const schema = sourceOptions.shape[name].unwrap();
  const { type, enum: choices, description = "" } = z.toJSONSchema(schema);
  const isNumeric = type === "integer" || type === "number";
  return {
    name,
    type: choices ? "choice" : type === "array" ? "list" : isNumeric ? type : "string",
    description,
    choices: choices?.map(String) ?? null,
    default: defaults?.[name] ?? null,
    secret: isSecretOption(name),
  };
}

function optionNamesOf({ options = [], defaults = {} }: Provider): OptionName[] {
  const names = new Set<string>([...options, ...Object.keys(defaults), ...COMMON_OPTIONS]);
  return sourceOptions.keyof().options.filter((name) => names.has(name));
}
