import { findHeader, type Source } from "@webhookflow/core/model";
import { authenticate } from "./authenticate.ts";
import { type InboundRequest, type Message, toMessage } from "./message.ts";
import { buildProfile, type Profile, profileOf, usableSecrets } from "./profile.ts";
import type { Provider, Refusal } from "./provider.ts";
import { isRefusal, SIGNATURE_MISMATCH } from "./refusals.ts";
import { PROVIDERS } from "./registry.ts";

/** Each guess hashes the body again, and anyone can send a request that is refused. */
const MAX_GUESSED_BYTES = 1024 * 1024;

interface Case {
  source: Source;
  profile: Profile;
  message: Message;
  secrets: string[];
}

/** Tells the operator why `inspectRequest` refused a request, by trying the usual mistakes. */
export function diagnoseRefusal(source: Source, request: InboundRequest, now: Date): Refusal {
  const profile = profileOf(source);
  if (!profile) {
    return {
      reason: "source_misconfigured",
      diagnosis: "This version of the gateway does not know the source's provider or options.",
    };
  }
  const message = toMessage({ ...request, url: profile.options.publicUrl ?? request.url });
  const secrets = usableSecrets(source, now);
  const greeting = profile.provider.openHandshake?.(message, profile.options, secrets);
  if (greeting && isRefusal(greeting)) return greeting;

  const outcome = authenticate(profile, message, secrets, now);
  const refusal = isRefusal(outcome) ? outcome : SIGNATURE_MISMATCH;
  if (!refusal.reason.startsWith("signature_") || request.body.length > MAX_GUESSED_BYTES) return refusal;

  const refused = { source, profile, message, secrets };
  return (
    paddedSecret(refused) ??
    expiredSecret(refused) ??
    otherUrl(refused, request.url) ??
    otherProvider(refused, refusal) ??
    withSignedUrl(refused, refusal)
  );
}

function verifies({ profile, message, secrets }: Case): boolean {
  return secrets.some((secret) => secret !== "" && !isRefusal(profile.scheme.verify(message, secret)));
}

function paddedSecret(refused: Case): Refusal | null {
  const reason = "secret_has_white_space";
  if (verifies({ ...refused, secrets: refused.secrets.map((secret) => secret.trim()) })) {
    return {
      reason,
      diagnosis: "The secret matches once the white space around it is trimmed. Save it again without.",
    };
  }
  const padded = refused.secrets.flatMap((secret) => ["\n", "\r\n", " "].map((space) => secret + space));
  if (!verifies({ ...refused, secrets: padded })) return null;
  return {
    reason,
    diagnosis: "The sender's copy of the secret ends in a space or a line break. Trim it there.",
  };
}

function expiredSecret(refused: Case): Refusal | null {
  const { previous } = refused.source.secret;
  if (!previous || !verifies({ ...refused, secrets: [previous.value] })) return null;
  return {
    reason: "secret_expired",
    diagnosis: `The sender still uses the previous secret, whose overlap ended at ${previous.expiresAt.toISOString()}.`,
  };
}

function otherUrl(refused: Case, receiveUrl: string): Refusal | null {
  const { profile, message } = refused;
  if (!profile.scheme.signsUrl) return null;
  const signed = likelyUrls(message, receiveUrl).find((url) =>
    verifies({ ...refused, message: { ...message, url } }),
  );
  if (!signed) return null;
  return {
    reason: "url_mismatch",
    diagnosis: `The sender signed the URL ${signed}, but this source expects ${message.url}. Set the option publicUrl to the first.`,
  };
}

/** What the URL may have been before a proxy or tunnel passed the request on. */
function likelyUrls({ url, headers }: Message, receiveUrl: string): string[] {
  const known = [url, receiveUrl].filter((text) => URL.canParse(text)).map((text) => new URL(text));
  const forwarded = ["x-forwarded-host", "host"].flatMap(
    (name) => findHeader(headers, name)?.split(",", 1) ?? [],
  );
  const hosts = new Set([...known.map(({ host }) => host), ...forwarded]);
  const paths = new Set(
    known.map(({ pathname }) => pathname.replace(/\/$/, "")).flatMap((path) => [path, `${path}/`]),
  );
  return [...hosts].flatMap((host) =>
    [...paths].flatMap((path) => [`https://${host}${path}`, `http://${host}${path}`]),
  );
}

function otherProvider(refused: Case, refusal: Refusal): Refusal | null {
  const { profile, message } = refused;
  const candidates = PROVIDERS.filter((provider) => provider !== profile.provider && isRecognisable(provider))
    .map((provider) => buildProfile(provider, {}))
    .filter(({ scheme }) => {
      const outcome = scheme.verify(message, refused.secrets[0] ?? "");
      return !isRefusal(outcome) || outcome.reason === "signature_mismatch";
    });
  const proven = candidates.filter((candidate) => verifies({ ...refused, profile: candidate }));
  const suspects = proven.length > 0 || refusal.reason !== "signature_missing" ? proven : candidates;
  if (suspects.length === 0) return null;

  // Several providers share a header, so prefer those whose event type is there too.
  const typed = suspects.filter(({ eventType }) => eventType.find(message) !== null);
  const names = (typed.length > 0 ? typed : suspects).map(({ provider }) => provider.name).join(" or ");
  const evidence =
    proven.length > 0 ? "is correctly signed for" : "lacks the expected signature and looks like one from";
  return {
    reason: "other_provider",
    diagnosis: `The request ${evidence} the provider ${names}, but this source's provider is ${profile.provider.name}.`,
  };
}

/** `none` fits every request, and `hmac` has no shape until it is given options. */
function isRecognisable({ name }: Provider): boolean {
  return name !== "none" && name !== "hmac";
}

function withSignedUrl({ profile, message }: Case, refusal: Refusal): Refusal {
  if (!profile.scheme.signsUrl || refusal.reason !== "signature_mismatch") return refusal;
  const hint = `The URL is signed too: if the sender was not given exactly ${message.url}, set the option publicUrl.`;
  return { ...refusal, diagnosis: `${refusal.diagnosis} ${hint}` };
}
