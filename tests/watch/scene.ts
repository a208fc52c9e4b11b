import assert from "node:assert/strict";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { waitFor } from "@webhookflow/testkit/wait-for";

export const until = (check, what = undefined) =>
  waitFor(check, { timeoutMs: 90_000, intervalMs: 250, what });

/** A receiver of alerts. `about` gives those that it got about one thing, oldest first. */
export async function listen(gateway, fields = {}, responder = 200) {
  const receiver = await startSubscriber(responder);
  const subscription = await gateway.createSubscription({
    sources: ["webhookflow"],
    targetUrl: receiver.url,
    ...fields,
  });
  const bodies = () => receiver.requests.map(({ body }) => JSON.parse(body));
  return {
    receiver,
    subscription,
    bodies,
    about: ({ name }) =>
      bodies().filter(({ source, subscription }) => (source ?? subscription)?.name === name),
  };
}

/** A source with one subscription, whose retries are an hour apart unless it says otherwise. */
export async function route(gateway, { onTestFinished }, responder = 200, fields = {}) {
  const subscriber = await startSubscriber(responder);
  onTestFinished(subscriber.close);
  const source = await gateway.createSource();
  const subscription = await gateway.createSubscription({
    sources: [source.name],
    targetUrl: subscriber.url,
    retryDelaysSeconds: [3600],
    ...fields,
  });
  const path = `/api/subscriptions/${subscription.id}`;
  return {
    subscriber,
    source,
    subscription,
    path,
    async send(event = {}) {
      const { status, body, text } = await gateway.send(source, event);
      assert.equal(status, 200, text);
      return body.eventId;
    },
    health: async () => (await gateway.api.get(path)).body.health,
    incidents: async () => (await gateway.api.get(`/api/incidents?subscriptionId=${subscription.id}`)).body,
  };
}
