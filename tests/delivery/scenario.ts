import { createHmac } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { onTestFinished } from "vitest";

/** A subscriber with a subscription to `source` alone. */
export async function subscribe(gateway, source, responder = undefined, fields = {}) {
  const subscriber = await subscriberForTest(responder);
  const subscription = await gateway.createSubscription({
    targetUrl: subscriber.url,
    sources: [source.name],
    ...fields,
  });
  onTestFinished(() => gateway.api.delete(`/api/subscriptions/${subscription.id}`).catch(() => {}));
  return { subscriber, subscription };
}

/** A source, one subscription to it, and a way to send that insists on a 200. */
export async function scenario(gateway, responder = undefined, fields = {}) {
  const source = await gateway.createSource();
  const subscribed = await subscribe(gateway, source, responder, fields);
  const path = `/api/subscriptions/${subscribed.subscription.id}`;
  async function send(event = {}) {
    const { status, body, text } = await gateway.send(source, event);
    if (status !== 200) throw new Error(`The event was answered ${status}: ${text}`);
    return body.eventId;
  }
  return {
    ...subscribed,
    source,
    path,
    send,
    sendMany: (count, event = {}) => Promise.all(Array.from({ length: count }, () => send(event))),
    read: async () => (await gateway.api.get(path)).body,
  };
}

/** A signed request written by hand, for what an HTTP client would refuse to send. */
export async function openRawRequest(gateway, source, body, headerLines) {
  const socket = connect(new URL(gateway.ingestUrl).port, "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  let received = "";
  socket.on("data", (chunk) => {
    received += chunk;
  });
  socket.on("error", () => {});
  await once(socket, "connect");
  const head = [
    `POST /api/events/receive/${source.name} HTTP/1.1`,
    "Host: gateway.example.com",
    `X-Signature: ${createHmac("sha256", source.secretKey).update(body).digest("hex")}`,
    ...headerLines,
  ];
  socket.write(`${head.join("\r\n")}\r\n\r\n`);
  return { socket, received: () => received };
}
