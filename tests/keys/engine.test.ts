// Keys, debounce, versions, batches and delay, as a subscriber sees them from two workers.
import { setTimeout as sleep } from "node:timers/promises";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { describeWith, gatewayForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";

const HOUR = 3600;
const MIB = 2 ** 20;
const KEYED = { keyFrom: "body:key" };
const VERSIONED = { ...KEYED, versionFrom: "body:n" };
const STUCK_AFTER_A_FAILURE = { maxRetries: 1, retryDelaysSeconds: [HOUR] };

const range = (count) => [...Array(count).keys()];
/** Events numbered from 0, one for each letter, which is its key. */
const lettered = (letters) => [...letters].map((key, n) => ({ key, n }));
const bodyOf = ({ body }) => JSON.parse(body);
const keyOf = ({ headers }) => headers["x-webhookflow-key"];
const idOf = ({ headers }) => headers["webhook-id"];
const numbersOf = (requests) => requests.map((request) => bodyOf(request).n);
const membersOf = (request) => bodyOf(request).map(({ body }) => body.n);

/** A source, and a subscription with a subscriber of its own. */
async function subscribe(gateway, { onTestFinished }, fields, responder = 200) {
  const subscriber = await startSubscriber(responder);
  onTestFinished(subscriber.close);
  const source = await gateway.createSource();
  const { id, secret } = await gateway.createSubscription({
    targetUrl: subscriber.url,
    sources: [source.name],
    ...fields,
  });
  const path = `/api/subscriptions/${id}`;

  async function call(method, url, body) {
    const answer = await gateway.api[method](url, body);
    expect(answer.status, answer.text).toBeLessThan(300);
    return answer.body;
  }
  async function send(bodies, headers) {
    for (const body of bodies)
      expect((await gateway.send(source, { body, headers })).status).toBeLessThan(300);
  }
  const deliveries = () => call("get", `/api/deliveries?subscriptionId=${id}&direction=asc&limit=500`);

  return {
    id,
    secret,
    path,
    subscriber,
    requests: subscriber.requests,
    call,
    send,
    deliveries,
    /** So that all of them are waiting when the first is claimed. */
    async sendAsBacklog(bodies, { headers, meanwhile } = {}) {
      await call("post", `${path}/pause`);
      await send(bodies, headers);
      await meanwhile?.();
      await call("post", `${path}/resume`);
    },
    /** Resolves with the deliveries once all have ended. */
    ended: () =>
      waitFor(
        async () => {
          const all = await deliveries();
          return all.every(({ status }) => status !== "PENDING" && status !== "HELD") && all;
        },
        { intervalMs: 200 },
      ),
    state: () => gateway.sql`
      select key from webhookflow.delivery_keys where subscription_id = ${id}
      union all select 'a signal' from webhookflow.key_signals where subscription_id = ${id}`,
  };
}

async function expectStuckKeyToHoldUpOnlyItself(gateway, context) {
  const fields = { ...KEYED, ordered: true, ...STUCK_AFTER_A_FAILURE };
  const scene = await subscribe(gateway, context, fields, (request) => (bodyOf(request).n === 0 ? 422 : 200));
  const ofKey = (key) => numbersOf(scene.requests.filter((request) => keyOf(request) === key));

  await scene.send(lettered("abcabcabc"));
  await scene.subscriber.waitForRequests(7);
  expect(["a", "b", "c"].map(ofKey)).toEqual([[0], [1, 4, 7], [2, 5, 8]]);

  await scene.call("post", `/api/deliveries/${(await scene.deliveries())[0].id}/cancel`);
  await scene.ended();
  expect(ofKey("a")).toEqual([0, 3, 6]);
  await waitFor(async () => (await scene.state()).length === 0);
}

describeWith(["redis-server"], "with two workers", () => {
  const gateway = useGateway({ backend: "redis", workers: 2 });
  const start = (context, fields, responder) => subscribe(gateway, context, fields, responder);

  test.concurrent("a batch waits for a member whose event cannot be read, as after a failover", async (context) => {
    const scene = await subscribe(gateway, context, { batch: { maxSize: 3, maxWaitSeconds: HOUR } });
    const hide = (eventId) =>
      gateway.sql`update webhookflow.payloads set event_id = -event_id where event_id = ${eventId}`;
    let eventId = 0;
    await scene.sendAsBacklog(lettered("abc"), {
      async meanwhile() {
        ({ eventId } = (await scene.deliveries())[1]);
        await hide(eventId);
      },
    });
    await waitFor(() => gateway.logs().includes(`event ${eventId}, whose rows are missing`));
    await hide(-eventId);

    await waitFor(() => scene.requests.length > 0, { timeoutMs: 40_000 });
    expect(scene.requests.map(membersOf)).toEqual([[0, 1, 2]]);
  });

  test.concurrent("a stuck key holds up only itself, until its first delivery is cancelled", (context) =>
    expectStuckKeyToHoldUpOnlyItself(gateway, context));

  test.concurrent("each key has as many requests open as it may, and no more", async (context) => {
    const open = { a: 0, b: 0 };
    const peak = { a: 0, b: 0 };
    const scene = await start(context, { ...KEYED, keyMaxConcurrency: 2 }, async (request) => {
      const key = keyOf(request);
      peak[key] = Math.max(peak[key], ++open[key]);
      await waitFor(() => peak[key] >= 2);
      await sleep(100);
      open[key] -= 1;
    });
    await scene.send(lettered("ab".repeat(8)));
    await scene.ended();
    expect(peak).toEqual({ a: 2, b: 2 });
  });

  test.concurrent("a flood of one key takes turns with a key that came after it", async (context) => {
    const scene = await start(context, { ...KEYED, maxConcurrency: 1 });
    await scene.sendAsBacklog(lettered(`${"a".repeat(20)}bb`));
    await scene.ended();
    expect(scene.requests.map(keyOf).lastIndexOf("b")).toBeLessThan(4);
  });

  test.concurrent("of a burst only the newest is sent, and the others link to it", async (context) => {
    const debounce = { quietSeconds: 0.5, maxWaitSeconds: HOUR };
    const scene = await start(context, { ...VERSIONED, debounce });
    await scene.sendAsBacklog([...[1, 3, 2].map((n) => ({ key: "a", n })), { n: 4 }, { n: 5 }]);
    const [first, newest, last] = await scene.ended();

    expect(numbersOf(scene.requests).sort()).toEqual([3, 4, 5]);
    const replacedBy = { deliveryId: newest.id, eventId: newest.eventId };
    for (const one of [first, last])
      expect(one).toMatchObject({ status: "SKIPPED", skipReason: "superseded", replacedBy });
  });

  test.concurrent("an older version is flagged, or skipped with a link to the newer", async (context) => {
    const scene = await start(context, { ...VERSIONED, ordered: true });
    const versions = (...digits) => digits.map((digit) => `{"key":"a","n":900719925474099${digit}}`);
    await scene.send(versions(3, 2, 3));
    await scene.ended();
    const flags = scene.requests.map(({ headers }) => headers["x-webhookflow-stale"]);
    expect(flags).toEqual([undefined, "true", undefined]);

    await scene.call("patch", scene.path, { onStale: "skip" });
    await scene.send(versions(2));
    const [, flagged, newest, skipped] = await scene.ended();
    expect(flagged).toMatchObject({ status: "DELIVERED", stale: true, version: "9007199254740992" });
    expect(skipped).toMatchObject({ skipReason: "stale", replacedBy: { deliveryId: newest.id } });
    expect(scene.requests).toHaveLength(3);
  });

  test.concurrent("a batch is signed, and its retry has the same id and members", async (context) => {
    const batch = { maxSize: 3, maxWaitSeconds: HOUR };
    const fields = { ...KEYED, batch, ...STUCK_AFTER_A_FAILURE };
    const scene = await start(context, fields, ({ attempt }) => (attempt === 1 ? 500 : 200));
    await scene.send(lettered("aab"));
    await scene.subscriber.waitForRequests(1);
    await scene.send([{ key: "a", n: 3 }]);
    await waitFor(async () => (await scene.deliveries())[2].attemptCount === 1);
    await scene.call("post", `/api/deliveries/${(await scene.deliveries())[2].id}/send-now`);

    const [first, again] = await scene.subscriber.waitForRequests(2);
    expect([idOf(again), again.body]).toEqual([idOf(first), first.body]);
    const items = new Webhook(scene.secret).verify(again.body, again.headers);
    expect(items.map(({ key, body }) => `${key}${body.n}`)).toEqual(["a0", "a1", "b2"]);
  });

  test.concurrent("a new event keeps its retries in a batch with one that is on its last", async (context) => {
    const scene = await start(context, STUCK_AFTER_A_FAILURE, 500);
    await scene.send([{ n: 0 }]);
    const [{ id }] = await waitFor(async () => {
      const all = await scene.deliveries();
      return all[0].attemptCount === 1 && all;
    });
    await scene.call("patch", scene.path, { batch: { maxSize: 2, maxWaitSeconds: HOUR } });
    await scene.send([{ n: 1 }]);
    await scene.call("post", `/api/deliveries/${id}/send-now`);

    await waitFor(async () => (await scene.deliveries())[1].attemptCount === 1);
    expect(membersOf(scene.requests[1])).toEqual([0, 1]);
    expect((await scene.deliveries())[1].status).not.toBe("FAILED");
  });

  test.concurrent("a transform that skips or fails ends only that member", async (context) => {
    const transform = `function transform({ body }) {
      if (body.n === 1) return null;
      if (body.n === 2) throw new Error("no");
      return { body: { n: body.n * 10 } };
    }`;
    const scene = await start(context, { transform, batch: { maxSize: 4, maxWaitSeconds: HOUR } });
    await scene.send(lettered("abcd"));
    const deliveries = await scene.ended();

    expect(scene.requests.map(membersOf)).toEqual([[0, 30]]);
    const batchId = idOf(scene.requests[0]);
    expect(deliveries).toMatchObject([
      { status: "DELIVERED", batchId },
      { status: "SKIPPED", batchId: null, skipReason: "transform" },
      { status: "FAILED", batchId: null },
      { status: "DELIVERED", batchId },
    ]);
  });

  test.concurrent("a failed batch is one failure to the breaker, and is recovered in a new one", async (context) => {
    const scene = await start(context, { batch: { maxSize: 21, maxWaitSeconds: HOUR }, maxRetries: 0 }, 503);
    await scene.send(range(21).map((n) => ({ n })));
    await scene.ended();
    const { health } = await scene.call("get", scene.path);
    expect(health).toMatchObject({ consecutiveFailures: 1, breakerOpenedAt: null });

    scene.subscriber.answerWith(200);
    await scene.call("post", `${scene.path}/recover`, {});
    await waitFor(async () => (await scene.deliveries()).every(({ status }) => status === "DELIVERED"));
    const [failed, ...recovered] = scene.requests;
    const itemIds = (requests) => requests.flatMap(bodyOf).map(({ id }) => id);
    expect(itemIds(recovered).sort()).toEqual(itemIds([failed]).sort());
    expect(recovered.map(idOf)).not.toContain(idOf(failed));
  });

  test.concurrent("bodies that grow as items stay within 10 MiB a request, and in order", async (context) => {
    const scene = await start(context, { ordered: true, batch: { maxSize: 10, maxWaitSeconds: 0 } });
    // Each control character takes six bytes in a JSON string.
    const bodies = range(3).map((n) => `${n}${"\x01".repeat(0.7 * MIB)}`);
    await scene.sendAsBacklog(bodies, { headers: { "content-type": "text/plain" } });
    await scene.ended();

    const starts = scene.requests.map((request) => bodyOf(request).map(({ body }) => body[0]));
    expect(starts).toEqual([["0", "1"], ["2"]]);
    expect(scene.requests[0].body.length).toBeLessThanOrEqual(10 * MIB);
    expect(idOf(scene.requests[1])).not.toBe(idOf(scene.requests[0]));
  });

  test.concurrent("a first attempt waits for its delay, and a change of it applies to the backlog", async (context) => {
    const scene = await start(context, { delaySeconds: HOUR });
    const sentAt = Date.now();
    await scene.send(lettered("a"));
    await scene.call("patch", scene.path, { delaySeconds: 2 });
    const [{ receivedAt }] = await scene.subscriber.waitForRequests(1);
    expect(receivedAt - sentAt).toBeGreaterThanOrEqual(2_000);
  });

  test.concurrent("a status in giveUpOn fails at once and frees the key, and others are retried", async (context) => {
    const fields = { ...KEYED, ordered: true, giveUpOn: ["4xx"], retryDelaysSeconds: [0.1] };
    const scene = await start(context, fields, (request) =>
      request.attempt === 1 ? [422, 500][bodyOf(request).n] : 200,
    );
    await scene.send(lettered("aa"));
    expect(await scene.ended()).toMatchObject([
      { status: "FAILED", attemptCount: 1 },
      { status: "DELIVERED", attemptCount: 2 },
    ]);
  });

  test.concurrent("a backlog follows keyFrom as it is added, changed and removed", async (context) => {
    const scene = await start(context, { ordered: true });
    for (const [keyFrom, keys] of [
      ["body:key", ["a", "a", "b"]],
      ["body:n", ["0", "1", "2"]],
      [null, [undefined, undefined, undefined]],
    ]) {
      await scene.sendAsBacklog(lettered("aab"), {
        meanwhile: () => scene.call("patch", scene.path, { keyFrom }),
      });
      await scene.ended();
      const requests = scene.requests.splice(0);
      expect(range(3).map((n) => keyOf(requests.find((request) => bodyOf(request).n === n)))).toEqual(keys);
      if (keyFrom !== "body:n") expect(numbersOf(requests).filter((n) => n < 2)).toEqual([0, 1]);
    }
    await waitFor(async () => (await scene.state()).length === 0);
  });

  test.concurrent("odd keys and versions are all accepted and delivered", async (context) => {
    const scene = await start(context, { ...VERSIONED, onStale: "skip" });
    const odd = [
      "k".repeat(100_000),
      "a\0b",
      "\ud800",
      " é\r\n",
      "NULL",
      '{"\\,}',
      null,
      [],
      "9".repeat(10_000),
    ];
    await scene.send([...odd.map((value) => ({ key: value, n: value })), "{", Buffer.from([0xff, 0])]);
    const deliveries = await scene.ended();

    expect(deliveries.map(({ status }) => status)).toEqual(Array(odd.length + 2).fill("DELIVERED"));
    expect(deliveries.slice(3, 8).map(({ key }) => key)).toEqual([...odd.slice(3, 6), null, null]);
    for (const { eventId, key } of deliveries) {
      const header = keyOf(scene.requests.find((request) => request.eventId === eventId));
      expect(header ? decodeURIComponent(header) : null).toBe(key);
    }
  });

  test.concurrent("a key's version goes after the retention, and all else with the subscription", async (context) => {
    const scene = await start(context, { ...VERSIONED, ...STUCK_AFTER_A_FAILURE }, (request) =>
      keyOf(request) === "c" ? 500 : 200,
    );
    await scene.send(lettered("abc"));
    const age = () => gateway.sql`
      update webhookflow.delivery_keys set idle_since = idle_since - interval '10 years'
      where subscription_id = ${scene.id} and key = 'a' and idle_since is not null`;
    await waitFor(async () => (await age()).count === 1);
    const hasKeys = async (keys) => String((await scene.state()).map(({ key }) => key).sort()) === keys;
    await waitFor(() => hasKeys("b,c"), { intervalMs: 200 });

    await scene.call("delete", scene.path);
    await waitFor(() => hasKeys(""), { intervalMs: 200 });
  });

  // Alone, since the subscriber's clock is read in this process.
  test("a key's rate holds in every second", async (context) => {
    const scene = await start(context, { ...KEYED, keyRateLimitPerSecond: 3 });
    await scene.sendAsBacklog(lettered("ab".repeat(9)));
    await scene.subscriber.waitForRequests(18);
    for (const key of "ab") {
      const times = scene.requests
        .filter((request) => keyOf(request) === key)
        .map(({ receivedAt }) => receivedAt);
      for (const [index, at] of times.slice(3).entries())
        expect(at - times[index]).toBeGreaterThanOrEqual(1_000);
    }
  });

  test("a worker that freezes in its turn delays the keys, and spoils nothing when it thaws", async (context) => {
    const scene = await start(context, { ...KEYED, ordered: true });
    const { sql } = gateway;
    const [frozen, other] = gateway.workers;
    context.onTestFinished(() => gateway.workers.map((worker) => worker.signal("SIGCONT")));

    await scene.call("post", `${scene.path}/pause`);
    await scene.send(lettered("abab"));
    // The lock lets a worker read its turn and holds up its claim, which is then cancelled as if never sent.
    await sql.begin(async (tx) => {
      await tx`lock webhookflow.work in share mode`;
      other.signal("SIGSTOP");
      await sql`
        update webhookflow.subscription_states set paused_at = null, pause_reason = null where subscription_id = ${scene.id}`;
      const held = () => sql`
        select from webhookflow.schedules where subscription_id = ${scene.id} and planned_until > now()`;
      await waitFor(async () => (await held()).length > 0);
      frozen.signal("SIGSTOP");
      await tx`select pg_cancel_backend(pid) from pg_locks where pg_backend_pid() = any(pg_blocking_pids(pid))`;
    });
    other.signal("SIGCONT");
    await scene.ended();
    frozen.signal("SIGCONT");
    await scene.send([{ key: "a", n: 4 }]);
    await scene.ended();

    const ofKey = (key) => numbersOf(scene.requests.filter((request) => keyOf(request) === key));
    expect(["a", "b"].map(ofKey)).toEqual([
      [0, 2, 4],
      [1, 3],
    ]);
  });
});

test("on the PostgreSQL queue too, a stuck key holds up only itself", async (context) =>
  expectStuckKeyToHoldUpOnlyItself(await gatewayForTest({ backend: "postgres" }), context));
