import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, onTestFinished, test } from "vitest";
import { openRawRequest, scenario } from "./scenario.ts";

const gateway = useGateway();
const NO_RETRIES = { maxRetries: 0 };

async function onlyLog(eventId, status) {
  const { deliveryLogs } = await gateway.waitForEvent(eventId, status);
  expect(deliveryLogs).toHaveLength(1);
  return deliveryLogs[0];
}

describe("bodies and headers", () => {
  test.each([
    [
      "JSON with odd spacing and a huge integer",
      "application/json",
      '{ "b":1,\r\n\t"a" : 12345678901234567890123 }',
    ],
    ["JSON that escapes a NUL", "application/json; charset=utf-8", '{"a":"\\u0000"}'],
    ["broken JSON", "application/json", '{"a":'],
    ["a form", "application/x-www-form-urlencoded", "a=1&b=%ZZ&a=2"],
    [
      "multipart",
      "multipart/form-data; boundary=x",
      '--x\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--x--',
    ],
    ["XML", "text/xml", "<?xml version='1.0'?><a/>"],
    ["Latin-1", "text/plain; charset=iso-8859-1", Buffer.from("café", "latin1")],
    ["every byte", "application/octet-stream", Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
    ["nothing", "application/json", ""],
    ["three megabytes", "application/octet-stream", randomBytes(3_000_000)],
    ["a body with no type", undefined, "plain"],
    ["a body with a malformed type", "json;;=", "{}"],
  ])("%s is delivered as it came, on a retry too", async (_name, contentType, body) => {
    const failsOnce = ({ attempt }) => (attempt === 1 ? 500 : 200);
    const { send, subscriber } = await scenario(gateway, failsOnce, { retryDelaysSeconds: [0.01] });

    await send({ body, headers: { "content-type": contentType } });

    for (const request of await subscriber.waitForRequests(2)) {
      expect(request.body.equals(Buffer.from(body))).toBe(true);
      expect(request.headers["content-type"]).toBe(contentType);
    }
  });

  test("a chunked request that expects 100-continue loses only its hop-by-hop headers and credentials", async () => {
    const { source, subscriber } = await scenario(gateway);
    const { socket, received } = await openRawRequest(gateway, source, "hello world", [
      "Transfer-Encoding: chunked",
      "Expect: 100-continue",
      "Connection: keep-alive, X-Hop",
      "X-Hop: 1",
      "Content-Type: text/plain",
      "Content-Type: application/json",
      "X-Twice: one",
      "X-Twice: two",
      "Cookie: session=1",
      "X-Api-Key: sender",
      "Authorization: Bearer sender",
      "X-WebhookFlow-Attempt: 99",
      "X-WebhookFlow-Test: true",
      "Webhook-Id: forged",
    ]);
    await waitFor(() => received().includes("100 Continue"));
    socket.write("6\r\nhello \r\n5\r\nworld\r\n0\r\n\r\n");

    const [{ body, headers }] = await subscriber.waitForRequests(1);

    await waitFor(() => received().includes("200 OK"));
    expect(body.toString()).toBe("hello world");
    expect(headers).toMatchObject({
      host: `127.0.0.1:${subscriber.port}`,
      "content-length": "11",
      "content-type": "text/plain",
      "x-twice": "one, two",
      "x-webhookflow-attempt": "1",
    });
    expect(headers["webhook-id"]).not.toContain("forged");
    for (const name of [
      "transfer-encoding",
      "expect",
      "x-hop",
      "cookie",
      "x-api-key",
      "authorization",
      "x-webhookflow-test",
    ]) {
      expect(headers).not.toHaveProperty(name);
    }
  });

  test("odd event types and ids are stored, told apart and delivered, and harm no other request", async () => {
    const { source, send, subscriber } = await scenario(gateway);
    const options = { eventTypeFrom: "body:label", externalIdFrom: "body:label" };
    expect((await gateway.api.patch(`/api/sources/${source.id}`, { options })).status).toBe(200);
    const long = randomBytes(5_000).toString("hex");
    const labels = [
      "plain",
      "a\0b",
      "a\uFFFDb",
      "a\r\nX-Injected: 1",
      "支払い.完了",
      "\ud800",
      "\ud801",
      `${long}1`,
      `${long}2`,
    ];
    const sendAll = () => Promise.all(labels.map((label) => send({ body: { label } })));

    const eventIds = await sendAll();

    expect(new Set(eventIds).size).toBe(labels.length);
    expect(await sendAll()).toEqual(eventIds);
    for (const eventId of eventIds) await gateway.waitForEvent(eventId, "DELIVERED");
    expect(subscriber.requests).toHaveLength(labels.length);
    expect(subscriber.requests.filter(({ headers }) => "x-injected" in headers)).toEqual([]);
  });

  test("a row that PostgreSQL refuses fails alone, and is quoted in no log or answer", async () => {
    const { source } = await scenario(gateway);
    await gateway.sql`alter table webhookflow.payloads add constraint poison check (position('poison' in body) = 0)`;
    onTestFinished(() => gateway.sql`alter table webhookflow.payloads drop constraint poison`);
    const bodies = Array.from({ length: 21 }, (_, index) =>
      index === 10 ? "poison-4111111111111111" : "good",
    );

    const answers = await Promise.all(bodies.map((body) => gateway.send(source, { body })));

    expect(answers.map(({ status }) => status)).toEqual(bodies.map((body) => (body === "good" ? 200 : 503)));
    await waitFor(() => gateway.logs().includes("Events cannot be stored"));
    for (const text of [answers[10].text, gateway.logs()]) {
      expect(text).not.toContain("4111111111111111");
      expect(text).not.toContain(Buffer.from("poison-4111").toString("hex"));
      expect(text).not.toContain(source.secretKey);
    }
  });
});

describe("subscribers", () => {
  test("a redirect is a failed attempt that shows the location, less its tokens", async () => {
    const { send, subscriber } = await scenario(
      gateway,
      { status: 302, headers: { location: "/login?token=abc" } },
      NO_RETRIES,
    );
    const log = await onlyLog(await send(), "FAILED");
    expect(log).toMatchObject({
      responseStatus: 302,
      error: expect.stringContaining("redirect to /login?token=********,"),
    });
    expect(subscriber.requests).toHaveLength(1);
  });

  test.each([
    ["huge", Buffer.alloc(20_000_000, "a"), "a".repeat(4096)],
    ["binary", Buffer.from([0xff, 0, 0x41]), "[3 bytes of binary data]"],
    ["cut inside a character", `${"a".repeat(4095)}é`, "a".repeat(4095)],
  ])("a 200 whose body is %s is one success with a short excerpt", async (_name, body, excerpt) => {
    const { send } = await scenario(gateway, { body });
    expect(await onlyLog(await send(), "DELIVERED")).toMatchObject({ success: true, responseBody: excerpt });
  });

  test.each([
    ["endless", "x".repeat(50_000), 60_000],
    ["a trickle", "x", 1_500],
  ])("a 200 whose body is %s is one success, and its socket is freed", async (_name, chunk, timeoutMs) => {
    let closed = null;
    const stream = (_request, response) => {
      const timer = setInterval(() => response.write(chunk), 20);
      closed = once(response, "close").then(() => clearInterval(timer));
      return "hang";
    };
    const { send } = await scenario(gateway, stream, { timeoutMs });
    expect(await onlyLog(await send(), "DELIVERED")).toMatchObject({ responseStatus: 200 });
    await closed;
  });

  test("headers that trickle in end the attempt at timeoutMs, and its socket is freed", async () => {
    let closed = null;
    const server = createServer((socket) => {
      socket
        .on("error", () => {})
        .resume()
        .write("HTTP/1.1 200 OK\r\nX-Slow: ");
      const timer = setInterval(() => socket.write("a"), 50);
      closed ??= new Promise((resolve) => socket.on("close", resolve));
      socket.on("close", () => clearInterval(timer));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => void server.close());
    const targetUrl = `http://127.0.0.1:${server.address().port}`;
    const { send } = await scenario(gateway, 200, { ...NO_RETRIES, targetUrl, timeoutMs: 1_000 });

    const log = await onlyLog(await send(), "FAILED");

    expect(log).toMatchObject({ responseStatus: 0, error: "Timed out: no answer within 1000 ms" });
    expect(log.durationMs).toBeGreaterThanOrEqual(990);
    await closed;
  });

  test("credentials in the URL become Basic authentication, and are shown nowhere", async () => {
    const { send, subscriber, path, read } = await scenario(gateway, 500, NO_RETRIES);
    await gateway.api.patch(path, {
      targetUrl: `http://user:p%40ssw0rd@127.0.0.1:${subscriber.port}/hook?a=1`,
    });

    const event = await gateway.waitForEvent(await send(), "FAILED");

    expect(subscriber.requests[0]).toMatchObject({
      path: "/hook?a=1",
      headers: { authorization: `Basic ${btoa("user:p@ssw0rd")}` },
    });
    expect(JSON.stringify([event, await read()]) + gateway.logs()).not.toContain("ssw0rd");
  });

  test("localhost is reached when it listens on IPv4 only", async () => {
    const { send, subscriber, path } = await scenario(gateway, 200, NO_RETRIES);
    await gateway.api.patch(path, { targetUrl: `http://localhost:${subscriber.port}` });
    expect(await onlyLog(await send(), "DELIVERED")).toMatchObject({ success: true });
  });

  test("a kept-alive connection that the subscriber has closed does not lose the next event", async () => {
    const { send, subscriber } = await scenario(gateway, 200, { retryDelaysSeconds: [0.05] });
    await gateway.waitForEvent(await send(), "DELIVERED");
    await subscriber.close();
    await subscriber.reopen();
    await gateway.waitForEvent(await send(), "DELIVERED");
    expect(subscriber.requests).toHaveLength(2);
  });

  test.each([
    ["resets the connection", "reset", ({ url }) => url, "closed the connection without answering"],
    ["is down", 200, (subscriber) => subscriber.close().then(() => subscriber.url), "connection was refused"],
    ["speaks no TLS", 200, ({ url }) => url.replace("http", "https"), "does not speak TLS"],
    // The resolver refuses a label this long by itself, so no query leaves the machine.
    ["has no address", 200, () => `http://${"a".repeat(70)}.invalid`, "host name"],
  ])("a subscriber that %s is retried, and each log row says why", async (_name, answer, urlOf, why) => {
    const { send, subscriber, path } = await scenario(gateway, answer, {
      maxRetries: 1,
      retryDelaysSeconds: [0.01],
    });
    expect((await gateway.api.patch(path, { targetUrl: await urlOf(subscriber) })).status).toBe(200);
    const { deliveryLogs } = await gateway.waitForEvent(await send(), "FAILED");
    expect(deliveryLogs).toMatchObject(
      Array(2).fill({ responseStatus: 0, error: expect.stringContaining(why) }),
    );
  });

  test("with the breaker off, a long run of failures still makes exactly maxRetries + 1 attempts", async () => {
    const fields = { maxRetries: 24, retryDelaysSeconds: [0.001], circuitBreaker: false };
    const { send, subscriber } = await scenario(gateway, 500, fields);
    expect((await gateway.waitForEvent(await send(), "FAILED")).deliveryLogs).toHaveLength(25);
    expect(subscriber.requests).toHaveLength(25);
  });

  test.each([
    [429, "in seconds", () => "1"],
    [503, "as a date", (now) => new Date(now + 2_000).toUTCString()],
  ])("a %i with Retry-After %s is not retried earlier", async (status, _name, header) => {
    const answer = ({ attempt, receivedAt }) =>
      attempt === 1 ? { status, headers: { "retry-after": header(receivedAt) } } : 200;
    const { send, subscriber } = await scenario(gateway, answer, { retryDelaysSeconds: [0.01] });
    await send();
    const [first, second] = await subscriber.waitForRequests(2);
    expect(second.receivedAt - first.receivedAt).toBeGreaterThanOrEqual(998);
  });
});
