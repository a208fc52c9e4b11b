import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { reservePort } from "@webhookflow/testkit/ports";
import { route } from "./scene.ts";

const readPair = ({ keyFile, certFile }) => ({ key: readFileSync(keyFile), cert: readFileSync(certFile) });

/** `spoil` breaks a working route, and returns how to mend it. */
const ofSubscription = (name, cause, advice, spoil) => ({
  name,
  type: "subscription.failing",
  ending: "subscription.recovered",
  check: "subscriptions",
  rule: "WebhookFlowSubscriptionFailing",
  status: "failing",
  cause,
  advice,
  async start(world) {
    const { api } = world.gateway;
    const scene = await route(world.gateway, world, 200, { name });
    const mend = await spoil({ ...scene, ...world, change: (fields) => api.patch(scene.path, fields) });
    const eventId = await scene.send();
    return async () => {
      await mend();
      await api.post(`${scene.path}/recover`, {});
      await world.gateway.waitForEvent(eventId, "DELIVERED");
    };
  },
});

const answering =
  (answer) =>
  ({ subscriber }) => {
    subscriber.answerWith(answer);
    return () => subscriber.answerWith(200);
  };

const ofSource = (fields) => ({
  ending: "source.recovered",
  check: "sources",
  type: `source.${fields.status}`,
  ...fields,
});
const ofGateway = (fields) => ({ ending: "gateway.recovered", type: "gateway.degraded", ...fields });

/** Each `start` causes its fault, and returns how to mend it. A source or subscription is named after its fault. */
export const FAULTS = [
  ofSubscription("401", "answered 401", "signing secret", answering(401)),
  ofSubscription("404", "answered 404", "Correct its path", answering(404)),
  ofSubscription("500", "answered 500", "handler fails", answering(500)),
  ofSubscription(
    "redirect",
    "a redirect",
    "Redirects are not followed",
    answering({ status: 308, headers: { location: "/new" } }),
  ),
  ofSubscription("timeout", "Timed out", "timeoutMs", async ({ subscriber, change }) => {
    subscriber.answerWith("hang");
    await change({ timeoutMs: 3000 });
    return () => {
      subscriber.answerWith(200);
      return change({ timeoutMs: 30_000 });
    };
  }),
  ofSubscription(
    "refused connection",
    "connection was refused",
    "Nothing listens",
    async ({ subscriber }) => {
      await subscriber.close();
      return subscriber.reopen;
    },
  ),
  ofSubscription(
    "TLS",
    "certificate",
    "NODE_EXTRA_CA_CERTS",
    async ({ certificates, change, onTestFinished }) => {
      const port = await reservePort();
      const server = createServer(readPair(certificates.untrusted), (_request, response) => response.end());
      await once(server.listen(port, "127.0.0.1"), "listening");
      onTestFinished(() => server.close().closeAllConnections());
      await change({ targetUrl: `https://127.0.0.1:${port}` });
      return () => server.setSecureContext(readPair(certificates.trusted));
    },
  ),
  ofSubscription("throwing transform", "The transform", "Correct the transform", async ({ change }) => {
    await change({ transform: "function transform(event) { return { body: event.body.no.such.field } }" });
    return () => change({ transform: null });
  }),
  ofSource({
    name: "wrong-secret",
    status: "refusing",
    rule: "WebhookFlowSourceRefusing",
    cause: "refuses its sender",
    advice: "resend",
    async start({ gateway }) {
      const source = await gateway.createSource({ name: "wrong-secret" });
      const sender = { ...source, secretKey: "the-secret-that-the-sender-has" };
      for (let count = 0; count < 12; count++) await gateway.send(sender);
      return async () => {
        await gateway.api.patch(`/api/sources/${source.id}`, { secretKey: sender.secretKey });
        await gateway.send(sender);
      };
    },
  }),
  ofSource({
    name: "silence",
    status: "silent",
    rule: "WebhookFlowSourceSilent",
    cause: "has had no event",
    advice: "still enabled",
    async start({ gateway }) {
      const source = await gateway.createSource({ name: "silence", options: { expectEveryMinutes: 60 } });
      await gateway.sql`update webhookflow.sources set created_at = now() - interval '2 hours' where id = ${source.id}`;
      return () => gateway.send(source);
    },
  }),
  ofGateway({
    name: "broken queue",
    check: "queue",
    rule: "WebhookFlowQueueBypassed",
    metric: { broken: "webhookflow_queue_bypassed 1", mended: "webhookflow_queue_bypassed 0" },
    cause: "is bypassed",
    advice: "Redis",
    async start({ redis }) {
      await redis.kill();
      return redis.start;
    },
  }),
  ofGateway({
    name: "no worker",
    // Nothing else can be seen to fail without one.
    needsOwnGateway: true,
    check: "workers",
    rule: "WebhookFlowNoWorker",
    metric: { broken: "webhookflow_workers 0", mended: "webhookflow_workers 1" },
    cause: "No worker",
    advice: "webhookflow worker",
    async start({ gateway }) {
      await gateway.workers[0].stop();
      return gateway.workers[0].start;
    },
  }),
];
