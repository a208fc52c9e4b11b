import { createCipher } from "@webhookflow/db/cipher";
import { openDatabase, sqlOf } from "@webhookflow/db/database";
import { listDeliveries } from "@webhookflow/db/deliveries/read-deliveries";
import { listEvents } from "@webhookflow/db/events/list-events";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { beforeAll, expect, test } from "vitest";

const EVENTS = 20_000;
const PAGE = { limit: 10, direction: "desc" };
const MOST_ROWS_READ = 500;
const minute = (number) => new Date(Date.UTC(2026, 0, 1, 0, number));

const storage = useGateway({ ingests: 0, admins: 0, workers: 0 });
const opened = {};

// What is rare is also old, so a list that walked back from the newest row would read nearly all of them.
beforeAll(async () => {
  await storage.sql.unsafe(`
    set local search_path = webhookflow;
    insert into subscriptions (id, name, target_url, event_types, sources, active, max_retries, timeout_ms,
      headers, secret, ordered, circuit_breaker, sign_as_provider)
    select n, n, '', '{}', '{}', true, 0, 1, '', '', false, true, false from generate_series(1, 3) n;
    insert into lanes (subscription_id) select id from subscriptions;
    insert into events (id, received_at, status, size_bytes, source, event_type, external_id)
    select n, timestamptz '2026-01-01Z' + n * interval '1 minute',
      case when n <= 20 then 'FAILED' else 'DELIVERED' end::event_status, 0,
      case when n <= 20 then 'rare' else 'common' end, case when n <= 20 then 'rare' else 'common' end, n
    from generate_series(1, ${EVENTS}) n;
    insert into deliveries (id, event_id, subscription_id, status)
    select id, id, case when id <= 10 then 3 else 1 + id % 2 end, status::text::delivery_status from events;
    analyze events, deliveries, subscriptions, lanes`);
  opened.db = await openDatabase({
    url: storage.databaseUrl,
    poolSize: 1,
    cipher: createCipher([Buffer.alloc(32)]),
  });
  return opened.db.close;
});

function expectCheap(list) {
  return opened.db.orm.transaction(async (tx) => {
    const rowsRead = async () => {
      const [{ rows }] = await sqlOf(tx)`
        select sum(pg_stat_get_xact_tuples_returned(oid))::int as rows
        from pg_class where relnamespace = 'webhookflow'::regnamespace`;
      return rows;
    };
    const before = await rowsRead();
    expect((await list(tx)).items).not.toEqual([]);
    const read = (await rowsRead()) - before;
    expect(read).toBeGreaterThan(0);
    expect(read).toBeLessThan(MOST_ROWS_READ);
  });
}

test.each([
  {},
  { cursor: { receivedAt: minute(100), id: 100 } },
  { from: minute(100), to: minute(9000) },
  { source: "rare" },
  { source: "common", direction: "asc" },
  { status: "FAILED" },
  { eventType: "rare" },
  { externalId: "7" },
  { subscriptionId: 1 },
  { subscriptionId: 3 },
  { deliveryStatus: "FAILED" },
  { deliveryStatus: "DELIVERED" },
  { subscriptionId: 1, deliveryStatus: "FAILED" },
  { subscriptionId: 1, deliveryStatus: "DELIVERED" },
])("a page of events reads a small part of the tables: %j", (filters) =>
  expectCheap((tx) => listEvents(tx, { ...PAGE, ...filters })),
);

test.each([
  {},
  { cursor: 100 },
  { eventId: 7 },
  { subscriptionId: 1 },
  { subscriptionId: 3 },
  { status: "FAILED" },
  { status: "DELIVERED" },
])("a page of deliveries reads a small part of the tables: %j", (filters) =>
  expectCheap((tx) => listDeliveries(tx, { ...PAGE, ...filters })),
);
