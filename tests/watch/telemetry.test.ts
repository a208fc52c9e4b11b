import { createApiClient, http } from "@webhookflow/testkit/api-client";
import { startChild } from "@webhookflow/testkit/child";
import { startCommand } from "@webhookflow/testkit/command";
import { type Gateway, startGateway } from "@webhookflow/testkit/gateway";
import { createGatewayClient } from "@webhookflow/testkit/gateway-client";
import { isListening, reservePort } from "@webhookflow/testkit/ports";
import { startTestPostgres, type TestPostgres } from "@webhookflow/testkit/postgres";
import { requireProgram } from "@webhookflow/testkit/programs";
import { startServerProcess } from "@webhookflow/testkit/server-process";
import { createMigratedDatabase } from "@webhookflow/testkit/shared-servers";
import { type Subscriber, startSubscriber } from "@webhookflow/testkit/subscriber";
import { describeWith, subscriberForTest } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const AWKWARD_NAME = 'a "quoted" \\ name';

let postgres: TestPostgres;
let collector: Subscriber;
let gateway: Gateway;

beforeAll(async () => {
  [postgres, collector] = await Promise.all([startTestPostgres(), startSubscriber({ body: "{}" })]);
  gateway = await startGateway({
    postgres,
    settings: {
      OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
      OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
      OTEL_EXPORTER_OTLP_HEADERS: "x-tenant=tests",
      OTEL_SERVICE_NAME: "gateway",
      OTEL_BSP_SCHEDULE_DELAY: 50,
    },
  });
});

afterAll(async () => {
  await gateway?.stop();
  await Promise.all([postgres?.close(), collector?.close()]);
});

const processes = () => [...gateway.ingests, ...gateway.admins, ...gateway.workers];
const scrape = ({ url }, key = gateway.adminKey) => createApiClient(url, key).get("/metrics");
const linesOf = async (process, key) => (await scrape(process, key)).text.split("\n");

/** Sends one event, which its subscriber takes at the second attempt. */
async function deliverWithRetry(client, event) {
  const subscriber = await subscriberForTest(({ attempt }) => (attempt === 1 ? 500 : 200));
  const source = await client.createSource();
  const fields = { targetUrl: subscriber.url, sources: [source.name], retryDelaysSeconds: [0] };
  const subscription = await client.createSubscription(fields);
  const { eventId } = (await client.send(source, event)).body;
  await client.waitForEvent(eventId, "DELIVERED");
  return { subscriber, source, subscription, eventId };
}

function waitForSpans(eventId) {
  const flatten = (attributes) =>
    Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));
  return waitFor(() => {
    const spans = collector.requests
      .flatMap(({ body }) => JSON.parse(body).resourceSpans)
      .flatMap(({ resource, scopeSpans }) =>
        scopeSpans[0].spans.map((span) => ({
          ...span,
          ...flatten([...resource.attributes, ...span.attributes]),
        })),
      )
      .filter((span) => Number(span["webhookflow.event.id"]) === eventId)
      .sort((a, b) => (a["webhookflow.attempt.number"] ?? 0) - (b["webhookflow.attempt.number"] ?? 0));
    return spans.length === 3 && spans;
  });
}

test("the OTLP exporter shows one trace from receipt to each attempt, which subscribers can continue", async () => {
  const { subscriber, eventId } = await deliverWithRetry(gateway, { body: { card: "s3cret" } });
  const [receipt, ...attempts] = await waitForSpans(eventId);

  expect(receipt).toMatchObject({ name: "receive", "webhookflow.role": "ingest", "service.name": "gateway" });
  const child = {
    name: "attempt",
    "webhookflow.role": "worker",
    traceId: receipt.traceId,
    parentSpanId: receipt.spanId,
  };
  expect(attempts).toMatchObject([
    { ...child, "http.response.status_code": 500, status: { code: 2 } },
    { ...child, "http.response.status_code": 200 },
  ]);
  expect(subscriber.requests.map(({ headers }) => headers.traceparent)).toEqual(
    attempts.map(({ traceId, spanId }) => `00-${traceId}-${spanId}-01`),
  );
  expect(collector.requests[0]).toMatchObject({ path: "/v1/traces", headers: { "x-tenant": "tests" } });
  expect(collector.requests.map(({ body }) => body).join()).not.toContain("s3cret");
});

test("a sender's trace is continued, and a malformed one is ignored", async () => {
  const [traceId, spanId] = ["ab".repeat(16), "cd".repeat(8)];
  const traced = await deliverWithRetry(gateway, { headers: { traceparent: `00-${traceId}-${spanId}-01` } });
  expect((await waitForSpans(traced.eventId))[0]).toMatchObject({ traceId, parentSpanId: spanId });

  const malformed = await deliverWithRetry(gateway, { headers: { traceparent: "nonsense" } });
  expect((await waitForSpans(malformed.eventId))[0].parentSpanId).toBeUndefined();
});

test("every process keeps its metrics behind a key", async () => {
  for (const process of processes()) {
    expect((await http(`${process.url}/metrics`)).status).toBe(401);
    expect((await scrape(process, "not-a-key")).status).toBe(401);
    const { text, headers } = await scrape(process);
    expect(headers["content-type"]).toContain("text/plain");
    expect(text).toContain(`webhookflow_build_info{role="${process.role}"`);
    expect(text.split("\n").filter((line) => !/^(webhookflow_|#|$)/.test(line))).toEqual([]);
  }
});

test("metrics count receipts, attempts and the backlog, under labels that no sender chose", async () => {
  const { source, subscription, subscriber } = await deliverWithRetry(gateway, { eventType: "invented" });
  await gateway.send({ ...source, name: "invented" });
  await gateway.send({ ...source, secretKey: "wrong" });
  await gateway.api.post(`/api/subscriptions/${subscription.id}/pause`);
  await gateway.createSubscription({ name: AWKWARD_NAME, targetUrl: subscriber.url, sources: [source.name] });
  subscriber.answerWith("hang");
  await gateway.send(source);

  const ingest = await linesOf(gateway.ingests[0]);
  expect(ingest).toContain(`webhookflow_receipts_total{source="${source.name}",outcome="accepted"} 2`);
  expect(ingest).toContain(`webhookflow_receipts_total{source="${source.name}",outcome="refused"} 1`);
  expect(ingest).toContain('webhookflow_receipts_total{source="",outcome="unknown_source"} 1');
  expect(ingest.join()).not.toContain("invented");
  const label = `subscription="${subscription.name}"`;
  expect(await linesOf(gateway.workers[0])).toEqual(
    expect.arrayContaining([
      `webhookflow_attempts_total{${label},outcome="failed"} 1`,
      `webhookflow_attempts_total{${label},outcome="delivered"} 1`,
      `webhookflow_backlog_deliveries{${label},status="held"} 1`,
      `webhookflow_subscription_paused{${label}} 1`,
      "webhookflow_due_deliveries 1",
    ]),
  );
  const age = ingest.find((line) => line.startsWith(`webhookflow_backlog_age_seconds{${label}}`));
  expect(Number(age.split(" ").at(-1))).toBeGreaterThan(0);
});

describeWith(["promtool"], "promtool", () => {
  test("accepts the metrics of every process", async () => {
    for (const process of processes()) {
      const { text } = await scrape(process);
      expect(text).toContain(JSON.stringify(AWKWARD_NAME));
      const check = startChild(requireProgram("promtool"), ["check", "metrics"], { stdin: text });
      expect(await check.exited).toMatchObject({ code: 0, stderr: "" });
    }
  });
});

test("under start, one scrape covers the worker too, and traces go out as protobuf", async () => {
  const [database, port, receiver] = await Promise.all([
    createMigratedDatabase(),
    reservePort(),
    subscriberForTest(),
  ]);
  onTestFinished(database.drop);
  const settings = {
    ...gateway.settings,
    DATABASE_URL: database.url,
    PORT: port,
    OTEL_EXPORTER_OTLP_ENDPOINT: receiver.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: undefined,
  };
  const started = await startServerProcess(
    "start",
    () => startCommand(["start"], { settings }),
    () => isListening(port),
  );
  onTestFinished(() => started.stop());
  const url = `http://127.0.0.1:${port}`;
  const { subscriber } = await deliverWithRetry(
    createGatewayClient({ ...gateway, ingestUrl: url, adminUrl: url }),
  );

  const lines = await linesOf({ url });
  expect(lines).toContain("webhookflow_receipt_duration_seconds_count 1");
  expect(lines).toContain("webhookflow_attempt_duration_seconds_count 2");
  expect(lines.filter((line) => line.startsWith("webhookflow_build_info"))).toHaveLength(2);
  const [, traceId, spanId] = subscriber.requests[1].headers.traceparent.split("-");
  const holds = (body, id) => body.includes(Buffer.from(id, "hex"));
  const exported = await waitFor(() =>
    receiver.requests.find(({ body }) => holds(body, traceId) && holds(body, spanId)),
  );
  expect(exported.headers["content-type"]).toBe("application/x-protobuf");
});

test("while PostgreSQL is down, metrics say so to the keys that were scraping, but not to a revoked one", async () => {
  const [ingest] = gateway.ingests;
  const createKey = async (name) => (await gateway.api.post("/api/keys", { name, role: "viewer" })).body;
  const [scraping, revoked] = [await createKey("scraping"), await createKey("revoked")];
  expect(await linesOf(ingest, scraping.key)).toEqual(
    expect.arrayContaining(["webhookflow_database_up 1", "webhookflow_database_writable 1"]),
  );
  expect((await scrape(ingest, revoked.key)).status).toBe(200);
  await gateway.api.delete(`/api/keys/${revoked.id}`);
  expect((await scrape(ingest, revoked.key)).status).toBe(401);

  await postgres.kill();
  const [byAdmin, byViewer, byRevoked] = await Promise.all([
    linesOf(ingest),
    linesOf(ingest, scraping.key),
    scrape(ingest, revoked.key),
  ]);
  expect(byAdmin).toContain("webhookflow_database_up 0");
  expect(byViewer).toContain("webhookflow_database_up 0");
  expect(byViewer).toContain("webhookflow_database_writable 0");
  expect(byViewer.join()).toContain("webhookflow_receipts_total{");
  expect(byRevoked.status).toBe(503);
});
