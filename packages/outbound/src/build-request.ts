import { isChannel } from "@webhookflow/core/alerts/channel";
import {
  findHeader,
  type HeaderList,
  type Source,
  type Subscription,
  secretsInForce,
} from "@webhookflow/core/model";
import { isReservedHeader } from "@webhookflow/core/network/hop-by-hop";
import { VIA_HEADER, viaAfter } from "@webhookflow/core/routing/loops";
import { signAsProvider } from "@webhookflow/providers/sign-as-provider";
import type { Sandbox } from "@webhookflow/sandbox/sandbox";
import { awaitingDiscord } from "./alerts/discord.ts";
import { type AlertInput, formatAlert } from "./alerts/format-alert.ts";
import { bytesAsHeaderValue, textAsHeaderValue } from "./header-values.ts";
import { type Content, reshape } from "./reshape.ts";
import { type DeliveryIdentity, messageId, sign } from "./signature.ts";
import { type TargetFields, targetOf } from "./target.ts";

export interface RequestInput extends AlertInput {
  subscription: AlertInput["subscription"] &
    TargetFields &
    Pick<Subscription, "id" | "secret" | "signAsProvider" | "transform">;
  /** Undefined for an alert, and once the source has been deleted. */
  source: Source | undefined;
  delivery: DeliveryIdentity;
  attemptNumber: number;
  now: Date;
}

/** To a `mailto:` URL, it is an email: the body is its text, and `subject` is among the headers. */
export type BuiltRequest =
  | { kind: "send"; url: URL; headers: HeaderList; body: Buffer }
  | { kind: "skip" }
  | { kind: "failed"; error: string };

const USER_AGENT = "WebhookFlow";

/**
 * The request of one attempt. Where headers clash, the later of these wins: the sender, the transform,
 * the subscription, the provider's signature, the gateway. Rejects only if the sandbox is closed or
 * cannot start, which says nothing about the delivery.
 */
export async function buildRequest(
  input: RequestInput,
  sandbox: Pick<Sandbox, "run">,
): Promise<BuiltRequest> {
  const { event, subscription, source, now } = input;
  let content: Content = { headers: sendable(event.headers), body: event.body };
  if (isChannel(subscription)) {
    const alert = formatAlert(input);
    if (alert.kind !== "send") return alert;
    content = alert;
  } else if (subscription.transform !== null) {
    const output = await sandbox.run(subscription.id, subscription.transform, event);
    if (output.kind === "skip") return { kind: "skip" };
    if (output.kind === "failed") return { kind: "failed", error: output.error };
    content = reshape(content.headers, output);
  }

  const { body } = content;
  const { url, headers: ownHeaders } = targetOf(subscription);
  const message = {
    id: messageId(input.installationId, input.delivery),
    timestamp: String(Math.floor(now.getTime() / 1000)),
    body,
  };
  const signatures = secretsInForce(subscription.secret, now).map((secret) => sign(message, secret));

  let headers = override(content.headers, ownHeaders);
  if (subscription.signAsProvider && source) {
    const provided = signAsProvider(source, event, { body, url: url.href, messageId: message.id }, now);
    const secondSignature = findHeader(provided, "webhook-signature");
    if (secondSignature) signatures.push(secondSignature);
    headers = override(headers, sendable(provided));
  }

  if (findHeader(headers, "user-agent") === undefined) headers.push(["user-agent", USER_AGENT]);
  if (event.test) headers.push(["x-webhookflow-test", "true"]);
  headers.push(
    ["x-webhookflow-event", textAsHeaderValue(event.eventType)],
    ["x-webhookflow-source", event.source],
    ["x-webhookflow-event-id", String(event.id)],
    ["x-webhookflow-attempt", String(input.attemptNumber)],
    [VIA_HEADER, viaAfter(input.installationId, event, subscription.id)],
    ["webhook-id", message.id],
    ["webhook-timestamp", message.timestamp],
    ["webhook-signature", signatures.join(" ")],
  );
  return { kind: "send", url: subscription.format === "discord" ? awaitingDiscord(url) : url, headers, body };
}

function sendable(headers: HeaderList): HeaderList {
  return headers
    .filter(([name]) => !isReservedHeader(name))
    .map(([name, value]) => [name, bytesAsHeaderValue(value)]);
}

function override(headers: HeaderList, overrides: HeaderList): HeaderList {
  if (overrides.length === 0) return headers;
  return [...headers.filter(([name]) => findHeader(overrides, name) === undefined), ...overrides];
}
