import type { Finder } from "@webhookflow/core/content/finders";
import { atLocation, compound, dotted } from "@webhookflow/core/content/finders";
import { type Source, secretsInForce } from "@webhookflow/core/model";
import { type SourceOptions, sourceOptions } from "./options.ts";
import type { Provider, Scheme } from "./provider.ts";
import { findProvider } from "./registry.ts";

/** A provider with one source's options applied. */
export interface Profile {
  provider: Provider;
  options: SourceOptions;
  scheme: Scheme;
  eventType: Finder;
  externalId: Finder | undefined;
}

/** A `Source` is never changed in place, so its profile holds for as long as it lives. */
const profiles = new WeakMap<Source, Profile | null>();

/** Null when this version does not know the source's provider, or cannot read its options. */
export function profileOf(source: Source): Profile | null {
  let profile = profiles.get(source);
  if (profile === undefined) {
    const provider = findProvider(source.provider);
    const { data } = sourceOptions.safeParse(source.options);
    profile = provider && data ? buildProfile(provider, data) : null;
    profiles.set(source, profile);
  }
  return profile;
}

export function buildProfile(provider: Provider, given: SourceOptions): Profile {
  const options = { ...provider.defaults, ...given };
  const { eventTypeFrom, externalIdFrom } = options;
  return {
    provider,
    options,
    scheme: provider.scheme(options),
    eventType: eventTypeFrom?.length ? dotted(...eventTypeFrom.map(atLocation)) : provider.eventType,
    externalId: externalIdFrom ? compound(...externalIdFrom.map(atLocation)) : provider.externalId,
  };
}

/** Anyone can sign with an empty key, so an empty secret never counts. */
export function usableSecrets(source: Source, now: Date): string[] {
  return secretsInForce(source.secret, now).filter((secret) => secret !== "");
}
