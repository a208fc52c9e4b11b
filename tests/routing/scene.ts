import { subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";

/** A source of the test's own, and short ways to send to it, subscribe to it and replay it. */
export async function createScene(gateway) {
  const source = await gateway.createSource();
  const send = async (event) => (await gateway.send(source, event)).body.eventId;
  const replayOnce = (id, holds) =>
    waitFor(async () => {
      const { body } = await gateway.api.get(`/api/replays/${id}`);
      if (!holds(body)) throw new Error(`It is now ${JSON.stringify(body)}`);
      return body;
    });
  const startReplay = async (filters) =>
    (await gateway.api.post("/api/replays", { source: source.name, ...filters })).body.id;

  return {
    source,
    send,
    startReplay,
    replayOnce,
    async subscribe(fields, responder) {
      const subscriber = await subscriberForTest(responder);
      const defaults = {
        targetUrl: subscriber.url,
        sources: [source.name],
        maxRetries: 0,
        circuitBreaker: false,
      };
      const subscription = await gateway.createSubscription({ ...defaults, ...fields });
      return {
        ...subscription,
        subscriber,
        eventIds: () => subscriber.requests.map(({ eventId }) => eventId),
      };
    },
    settled: async (event, status) => gateway.waitForEvent(await send(event), status),
    replay: async (filters) => replayOnce(await startReplay(filters), ({ status }) => status === "COMPLETED"),
    /** Stores ignored events with the bodies `{"n": 1}` and so on, all in one millisecond. */
    seed: (count, padding = 0) => gateway.sql`
      with added as (
        insert into webhookflow.events (status, size_bytes, source, event_type, received_at)
        select 'IGNORED', ${padding + 16}, ${source.name}, 'seeded', now() - interval '1 hour'
        from generate_series(1, ${count}) returning id
      )
      insert into webhookflow.payloads (event_id, headers, signature_headers, query, body)
      select id, '[]', '[]', '',
        convert_to('{"n": ' || row_number() over (order by id) || '}' || repeat(' ', ${padding}), 'utf8')
      from added`,
  };
}
