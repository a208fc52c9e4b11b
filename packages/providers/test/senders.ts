// Each sender signs as its provider documents, with the provider's SDK where one can sign.
// Nothing here uses the schemes under test.
import { createHmac, generateKeyPairSync, sign } from "node:crypto";
import { sign as signAsGitHub } from "@octokit/webhooks-methods";
import { Webhook } from "standardwebhooks";
import Stripe from "stripe";
import { getExpectedTwilioSignature } from "twilio/lib/webhooks/webhooks.js";
import { inspectRequest } from "../src/inspect.ts";
import { findProvider } from "../src/registry.ts";

export const NOW = new Date("2026-03-04T10:00:00Z");
export const RECEIVE_URL = "https://hooks.example.com/api/events/receive/orders";
export const SECRET = `whsec_${Buffer.from("twenty-four-secret-bytes").toString("base64")}`;
export const OTHER_SECRET = `whsec_${Buffer.from("twenty-four-other-bytes!").toString("base64")}`;
export const FORM = { "content-type": "application/x-www-form-urlencoded" };

const discordKeys = generateKeyPairSync("ed25519");
const sendgridKeys = generateKeyPairSync("ec", { namedCurve: "P-256" });
const spki = (key) => key.export({ format: "der", type: "spki" });

const SECRET_KEYS = {
  discord: spki(discordKeys.publicKey).subarray(-32).toString("hex"),
  sendgrid: spki(sendgridKeys.publicKey).toString("base64"),
  basic: `sender:${SECRET}`,
  none: "",
};

export const hmac = (secret, parts, encoding = "hex", hash = "sha256") =>
  createHmac(hash, secret).update(join(parts)).digest(encoding);
const join = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const overBody =
  (header, prefix = "", ...format) =>
  ({ secret, body }) => ({ [header]: prefix + hmac(secret, [body], ...format) });
const hub = async ({ secret, body }) => ({ "x-hub-signature-256": await signAsGitHub(secret, String(body)) });
const standard = ({ secret, body, at, seconds }) => ({
  "webhook-id": "msg_1",
  "webhook-timestamp": seconds,
  "webhook-signature": new Webhook(secret).sign("msg_1", at, body),
});
const v0 =
  (header, timeHeader) =>
  ({ secret, body, seconds }) => ({
    [header]: `v0=${hmac(secret, [`v0:${seconds}:`, body])}`,
    [timeHeader]: seconds,
  });

const SIGNERS = {
  generic: overBody("x-signature"),
  bitbucket: overBody("x-hub-signature", "sha256="),
  discord: ({ body, seconds }) => ({
    "x-signature-ed25519": sign(null, join([seconds, body]), discordKeys.privateKey).toString("hex"),
    "x-signature-timestamp": seconds,
  }),
  dropbox: overBody("x-dropbox-signature"),
  github: hub,
  gitlab: standard,
  hubspot: ({ secret, body, url, at }) => ({
    "x-hubspot-signature-v3": hmac(secret, ["POST", url, body, `${at.getTime()}`], "base64"),
    "x-hubspot-request-timestamp": `${at.getTime()}`,
  }),
  "lemon-squeezy": overBody("x-signature"),
  linear: overBody("linear-signature"),
  mailgun: () => ({}),
  meta: hub,
  paddle: ({ secret, body, seconds }) => ({
    "paddle-signature": `ts=${seconds};h1=${hmac(secret, [`${seconds}:`, body])}`,
  }),
  pagerduty: overBody("x-pagerduty-signature", "v1="),
  paystack: overBody("x-paystack-signature", "", "hex", "sha512"),
  razorpay: overBody("x-razorpay-signature"),
  sendgrid: ({ body, seconds }) => ({
    "x-twilio-email-event-webhook-signature": sign(
      "sha256",
      join([seconds, body]),
      sendgridKeys.privateKey,
    ).toString("base64"),
    "x-twilio-email-event-webhook-timestamp": seconds,
  }),
  sentry: overBody("sentry-hook-signature"),
  shopify: overBody("x-shopify-hmac-sha256", "", "base64"),
  slack: v0("x-slack-signature", "x-slack-request-timestamp"),
  square: ({ secret, body, url }) => ({
    "x-square-hmacsha256-signature": hmac(secret, [url, body], "base64"),
  }),
  "standard-webhooks": standard,
  stripe: ({ secret, body, seconds }) => ({
    "stripe-signature": Stripe.webhooks.generateTestHeaderString({
      payload: String(body),
      secret,
      timestamp: Number(seconds),
    }),
  }),
  telegram: ({ secret }) => ({ "x-telegram-bot-api-secret-token": secret }),
  twilio: ({ secret, body, url }) => ({
    "x-twilio-signature": getExpectedTwilioSignature(
      secret,
      url,
      Object.fromEntries(new URLSearchParams(String(body))),
    ),
  }),
  twitch({ secret, body, at }) {
    const time = at.toISOString().replace("Z", "123456Z");
    return {
      "twitch-eventsub-message-id": "msg_1",
      "twitch-eventsub-message-timestamp": time,
      "twitch-eventsub-message-signature": `sha256=${hmac(secret, ["msg_1", time, body])}`,
    };
  },
  typeform: overBody("typeform-signature", "sha256=", "base64"),
  zoom: v0("x-zm-signature", "x-zm-request-timestamp"),
  hmac: overBody("x-signature"),
  token: ({ secret }) => ({ authorization: `Bearer ${secret}` }),
  basic: ({ secret }) => ({ authorization: `Basic ${Buffer.from(secret).toString("base64")}` }),
  none: () => ({}),
};

export const secretKeyOf = (provider) => SECRET_KEYS[provider] ?? SECRET;

export function sourceOf(provider, options = {}, current = secretKeyOf(provider), previous = null) {
  return { id: 1, name: "orders", provider, options, secret: { current, previous } };
}

export function requestOf({ method = "POST", url = RECEIVE_URL, query = "", headers = {}, body = "" }) {
  return { method, url, query, headers: Object.entries(headers), body: toBytes(body) };
}

/** A signed request: the provider's sample, unless a body is given. `signedHeaders` names the proof. */
export async function send(provider, given = {}) {
  const { at = NOW, secret = secretKeyOf(provider), url = RECEIVE_URL, query = "" } = given;
  const seconds = String(Math.floor(at.getTime() / 1000));
  const event = given.body === undefined ? findProvider(provider).sample("id1", at) : given;
  const signature = { timestamp: seconds, token: "token1", signature: hmac(secret, [seconds, "token1"]) };
  const body = toBytes(provider === "mailgun" ? { ...event.body, signature } : event.body);
  const proof = await SIGNERS[provider]({ secret, body, at, seconds, url: query ? `${url}?${query}` : url });
  const headers = { "content-type": "application/json", ...event.headers, ...given.headers, ...proof };
  return { ...requestOf({ query, headers, body }), signedHeaders: Object.keys(proof) };
}

export const inspect = (provider, request, options) =>
  inspectRequest(sourceOf(provider, options), request, NOW);

export const secondsAgo = (seconds) => new Date(NOW.getTime() - seconds * 1000);

export function withHeaders(request, changes) {
  const headers = Object.entries({ ...Object.fromEntries(request.headers), ...changes });
  return { ...request, headers: headers.filter(([, value]) => value !== undefined) };
}

export const headerOf = (request, name) => Object.fromEntries(request.headers)[name];

function toBytes(body) {
  return Buffer.from(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}
