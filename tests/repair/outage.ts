import { appendDeltas, deliveryFacts, eventFacts } from "@webhookflow/db/analytics/deltas";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { waitFor } from "@webhookflow/testkit/wait-for";

/** A failed delivery waits an hour, so only an operator can have sent it again. */
export const WAITS = { maxRetries: 1, retryDelaysSeconds: [3600] };

/** A source, and a subscription to it whose subscriber is broken. By default a failure is final. */
export async function outage(gateway, { onTestFinished }, fields = {}, responder = 404) {
  const subscriber = await startSubscriber(responder);
  onTestFinished(subscriber.close);
  const source = await gateway.createSource();
  const subscription = await gateway.createSubscription({
    targetUrl: subscriber.url,
    sources: [source.name],
    maxRetries: 0,
    ...fields,
  });
  const path = `/api/subscriptions/${subscription.id}`;
  const get = async (url) => (await gateway.api.get(url)).body;
  const deliveries = () => get(`/api/deliveries?subscriptionId=${subscription.id}&direction=asc&limit=500`);
  const until = (holds) =>
    waitFor(async () => {
      const now = await get(path);
      if (!holds(now)) throw new Error(`It is now ${JSON.stringify(now)}`);
      return now;
    });
  async function send(count, event) {
    const ids = [];
    while (ids.length < count) ids.push((await gateway.send(source, event)).body.eventId);
    return ids;
  }

  return {
    subscriber,
    source,
    subscription,
    path,
    get,
    deliveries,
    until,
    send,
    /** Sends events, and waits until every delivery has a recorded attempt. */
    async miss(count, event) {
      const ids = await send(count, event);
      await waitFor(async () => (await deliveries()).every(({ attemptCount }) => attemptCount > 0));
      return ids;
    },
    /** Returns a way to list the requests that come afterwards. */
    mend(answer = 200) {
      const before = subscriber.requests.length;
      subscriber.answerWith(answer);
      return () => subscriber.requests.slice(before);
    },
    recover: (range) => gateway.api.post(`${path}/recover`, range),
    completed: async () => (await until(({ recovery }) => recovery?.status === "COMPLETED")).recovery,
    failedEvents: () => get(`/api/events?subscriptionId=${subscription.id}&deliveryStatus=FAILED&limit=500`),
    /** Stores dead letters from yesterday, one second apart, with their roll-ups. */
    async seedFailed(count) {
      const counted = appendDeltas(
        eventFacts(1, "event"),
        deliveryFacts(
          1,
          "delivery join (select id as event_id, source, event_type from event) as label using (event_id)",
        ),
      );
      await gateway.sql`
        with event as (
          insert into webhookflow.events (status, size_bytes, source, event_type, received_at)
          select 'FAILED', 2, ${source.name}, 'seeded', now() - interval '1 day' + n * interval '1 s'
          from generate_series(1, ${count}) as n returning *
        ),
        payload as (
          insert into webhookflow.payloads (event_id, headers, signature_headers, query, body)
          select id, '[]', '[]', '', '{}' from event
        ),
        delivery as (
          insert into webhookflow.deliveries
            (id, event_id, subscription_id, salt, event_received_at, created_at, finished_at, status, attempt_count)
          select nextval('webhookflow.work_id_seq'), id, ${subscription.id}, id, received_at, received_at, received_at, 'FAILED', 1
          from event order by event.id returning *
        )
        ${gateway.sql.unsafe(counted)}`;
    },
  };
}

export const eventIdsOf = (requests) => requests.map(({ eventId }) => eventId);
export const webhookIdsOf = (requests) => requests.map(({ headers }) => headers["webhook-id"]).sort();
