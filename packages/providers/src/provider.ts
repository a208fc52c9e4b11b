import type { Finder } from "@webhookflow/core/content/finders";
import type { HeaderList } from "@webhookflow/core/model";
import type { Message } from "./message.ts";
import type { OptionName, SourceOptions } from "./options.ts";

/** All that the gateway knows about one kind of sender. */
export interface Provider {
  name: string;
  label: string;
  /** What the provider calls the value that goes in `secretKey`, and where it is found. */
  secret: { label: string; hint: string } | null;
  scheme(options: SourceOptions): Scheme;
  /** Those beyond the ones that every provider has, and any that has a default. */
  options?: OptionName[];
  defaults?: SourceOptions;
  /** A message for each option that does not fit the others. */
  checkOptions?(options: SourceOptions): Partial<Record<OptionName, string>>;
  eventType: Finder;
  /** Absent where no id is safe: dropping a real event is worse than passing a duplicate. */
  externalId?: Finder;
  /** A handshake that carries no signature. */
  openHandshake?(
    message: Message,
    options: SourceOptions,
    secrets: string[],
  ): ProviderAnswer | Refusal | null;
  /** A handshake that is answered only after its signature has matched `secret`. */
  signedHandshake?(message: Message, secret: string): ProviderAnswer | null;
  /** The answer to an event, where the sender needs another than the gateway's own. */
  answer?(message: Message): ProviderAnswer | null;
  /** Whether events may also arrive by GET, with their fields in the query. */
  sendsByGet?: boolean;
  /** Whether it sends unsigned events until it is given a secret. */
  signsOnRequest?: boolean;
  /** A typical event. `id` is new each time, so that a subscriber does not take it for a duplicate. */
  sample(id: string, now: Date): { headers?: Record<string, string>; body: object | string };
}

/** How a sender proves who it is. */
export interface Scheme {
  /** Kept apart from the event's other headers. */
  signatureHeaders: string[];
  /** They hold the secret itself, so they are never stored. */
  secretHeaders?: string[];
  signsUrl?: boolean;
  /** The `WWW-Authenticate` of a refusal, for senders that show their credentials only when asked. */
  challenge?: string;
  /** Why the secret cannot work, else null. */
  checkSecret?(secret: string): string | null;
  verify(message: Message, secret: string): Proof | Refusal;
  /** Absent where the gateway has no key to sign with. */
  sign?(message: Message, signing: Signing): HeaderList;
}

export interface Proof {
  /** In milliseconds. Null when the scheme signs no time. */
  signedAt: number | null;
  /** What the signature covers, when that is not the body. */
  nonce?: string;
}

export interface Signing {
  /** Newest first. A scheme with room for one signature uses the first. */
  secrets: [string, ...string[]];
  now: Date;
  /** The attempt's `webhook-id`. */
  messageId: string;
}

export const REFUSAL_REASONS = [
  "signature_missing",
  "signature_malformed",
  "signature_mismatch",
  "timestamp_out_of_range",
  "other_provider",
  "secret_has_white_space",
  "secret_expired",
  "url_mismatch",
  "verify_token_mismatch",
  "source_misconfigured",
] as const;

/** For the operator only. It quotes no secret and nothing of the body. */
export interface Refusal {
  reason: (typeof REFUSAL_REASONS)[number];
  diagnosis: string;
}

export interface ProviderAnswer {
  status: number;
  headers: Record<string, string>;
  body: string;
}
