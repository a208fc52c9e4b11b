import { createHmac } from "node:crypto";
import { firstOf, inBody, inHeader } from "@webhookflow/core/content/finders";
import { findHeader } from "@webhookflow/core/model";
import { headerBytes } from "../message.ts";
import type { Provider } from "../provider.ts";
import { eitherScheme, isUsed } from "../schemes/alternatives.ts";
import { isStandardSecret, standardKey, standardScheme } from "../schemes/standard.ts";

export const standardWebhooks: Provider = {
  name: "standard-webhooks",
  label: "Standard Webhooks and Svix",
  secret: {
    label: "Signing secret",
    hint: "On the endpoint's page at the sender, such as Svix, Clerk, Resend or OpenAI. It starts with whsec_.",
  },
  scheme() {
    const [standard, svix] = [standardScheme("webhook"), standardScheme("svix")];
    return {
      // Svix's library prefers these names, so a stray one would spoil the subscription's own signature.
      signatureHeaders: ["webhook-signature", "svix-signature", "svix-id", "svix-timestamp"],
      checkSecret: (secret) =>
        isStandardSecret(secret)
          ? null
          : "must be whsec_ followed by base64. Public keys (whpk_) are not supported",
      verify: eitherScheme(standard, svix).verify,
      sign: (message, signing) => [
        ...standard.sign(message, signing),
        ...(isUsed(svix, message) ? svix.sign(message, signing) : []),
      ],
    };
  },
  defaults: { toleranceSeconds: 300 },
  eventType: firstOf(inBody("type"), inBody("event_type")),
  externalId: {
    from: "header:webhook-id or header:svix-id",
    // Only the id beside the signature that was checked is signed.
    find: (message) =>
      inHeader(
        findHeader(message.headers, "webhook-signature") === undefined ? "svix-id" : "webhook-id",
      ).find(message),
  },
  // The answer is made with a derived key, so it signs nothing else.
  openHandshake(message, _options, [secret]) {
    const challenge = headerBytes(message, "webhook-challenge");
    if (challenge.length === 0 || !secret) return null;
    const key = createHmac("sha256", standardKey(secret)).update("wev-v1").digest();
    const response = `v1,${createHmac("sha256", key).update(challenge).digest("base64")}`;
    return { status: 204, headers: { "webhook-challenge-response": response }, body: "" };
  },
  sample: (id, now) => ({
    body: {
      type: "user.created",
      timestamp: now.toISOString(),
      data: { id: `user_${id}`, email: "user@example.com" },
    },
  }),
};
