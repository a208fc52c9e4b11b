import { createApiClient } from "@webhookflow/testkit/api-client";
import { type Gateway, startGateway } from "@webhookflow/testkit/gateway";
import { type MailServer, startMailServer } from "@webhookflow/testkit/mail-server";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { uniqueName } from "@webhookflow/testkit/unique-name";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const ADMIN_URL = "https://flow.example.com/ops";
const ROUTING_KEY = "0123456789abcdef0123456789abcdef";
const TOKEN = "lowercasetoken";

const closers = [];
let gateway: Gateway;
let mailServer: MailServer;

beforeAll(async () => {
  mailServer = await startMailServer();
  const settings = {
    ADMIN_URL,
    SMTP_URL: `smtp://127.0.0.1:${mailServer.port}`,
    MAIL_FROM: "flow@example.com",
  };
  gateway = await startGateway({ settings });
  closers.push(gateway.stop, mailServer.close);
  await waitFor(async () => (await gateway.api.get("/api/system")).body.workers.length > 0);
});
afterAll(() => Promise.all(closers.map((close) => close())));

async function serve(responder) {
  const server = await startSubscriber(responder);
  closers.push(server.close);
  return server;
}

/** A channel that hears only of the subscription named `about`. */
async function openChannel(format, { about = "nobody", responder, ...fields } = {}) {
  const service = await serve(responder);
  const channel = await gateway.createSubscription({
    targetUrl: `${service.url}/${format === "pagerduty" ? "v2/enqueue" : `hooks/${TOKEN}`}`,
    format,
    filter: { "body.subscription.name": about },
    ...(format === "pagerduty" && { routingKey: ROUTING_KEY }),
    ...fields,
  });
  const path = `/api/subscriptions/${channel.id}`;
  return {
    ...channel,
    service,
    path,
    bodies: () => service.requests.map(({ body }) => JSON.parse(body)),
    sendTest: async () => (await gateway.api.post(`${path}/test`)).body,
  };
}

const mailsTo = (address) => mailServer.mails.filter(({ to }) => to.includes(address));

describe.concurrent("alert channels", () => {
  test("with no worker, the admin process delivers the alert that says so, and nothing else", async () => {
    const alone = await startGateway({ workers: 0 });
    closers.push(alone.stop);
    const [source, chat, subscriber] = await Promise.all([alone.createSource(), serve(), serve()]);
    await alone.createSubscription({ targetUrl: chat.url, format: "slack" });
    await alone.createSubscription({ targetUrl: subscriber.url, sources: [source.name, "webhookflow"] });
    const changed = await alone.createSubscription({ targetUrl: subscriber.url, sources: [source.name] });
    const { body: receipt } = await alone.send(source);
    await alone.api.patch(`/api/subscriptions/${changed.id}`, { sources: ["webhookflow"] });

    await waitFor(async () => {
      const aged =
        await alone.sql`update webhookflow.suspicions set first_seen_at = now() - interval '1 minute'`;
      return aged.count > 0;
    });
    await waitFor(() => chat.requests.some(({ body }) => body.includes("Gateway degraded")), {
      timeoutMs: 90_000,
    });
    expect((await alone.api.get("/api/system")).body.workers).toEqual([]);
    expect(subscriber.requests).toEqual([]);
    expect(alone.logs()).toContain("this process delivers the alerts");

    const { status, body } = await alone.api.post("/api/subscriptions", {
      name: "a",
      targetUrl: "mailto:a@b",
    });
    expect([status, body.errors.targetUrl]).toEqual([400, expect.stringContaining("SMTP_URL is not set")]);

    await alone.addProcess("worker");
    await alone.waitForEvent(receipt.eventId, "DELIVERED");
    await waitFor(() => chat.requests.some(({ body }) => body.includes("Gateway recovered")));
  });

  test("an incident reaches every kind of channel with its link, and its end resolves the page", async () => {
    const name = "billing <!channel> @everyone";
    const channels = await Promise.all(
      ["pagerduty", "slack", "discord", "teams"].map((format) => openChannel(format, { about: name })),
    );
    await gateway.createSubscription({
      targetUrl: "mailto:oncall@example.com",
      filter: { "body.subscription.name": name },
    });
    const [source, subscriber] = await Promise.all([gateway.createSource(), serve(410)]);
    const { id } = await gateway.createSubscription({
      name,
      targetUrl: subscriber.url,
      sources: [source.name],
    });

    await gateway.send(source, { body: { card: "4242" } });

    const told = await Promise.all(
      channels.map(async ({ service }) => String((await service.waitForRequests(1))[0].body)),
    );
    const mail = await waitFor(() => mailsTo("oncall@example.com")[0]);
    const [incident] = (await gateway.api.get(`/api/incidents?subscriptionId=${id}`)).body;
    for (const text of [...told, mail.text]) {
      expect(text).toContain(`${ADMIN_URL}/incidents/${incident.id}`);
      expect(text).toContain("billing");
      expect(text).not.toMatch(/<!channel>|@everyone|"card"/);
    }

    subscriber.answerWith(200);
    await gateway.api.post(`/api/subscriptions/${id}/resume`);
    const [pagerDuty] = channels;
    const resolve = await waitFor(() => pagerDuty.bodies().find((body) => body.event_action === "resolve"));
    expect(pagerDuty.bodies()[0]).toMatchObject({
      ...resolve,
      event_action: "trigger",
      routing_key: ROUTING_KEY,
    });

    // Sent again now, the trigger would stay open for ever.
    const { eventId } = pagerDuty.service.requests[0];
    await gateway.api.post(`/api/events/${eventId}/replay`, { subscriptionId: pagerDuty.id });
    await waitFor(async () => {
      const { body } = await gateway.api.get(
        `/api/deliveries?eventId=${eventId}&subscriptionId=${pagerDuty.id}`,
      );
      expect(body.map(({ status }) => status)).toEqual(["SKIPPED", "DELIVERED"]);
      return true;
    });
  });

  test("a test shows what the service answered, and one that fails is not sent later", async () => {
    const channel = await openChannel("slack", {
      responder: { status: 404, body: "no_service" },
      retryDelaysSeconds: [600],
    });

    const failed = await channel.sendTest();
    expect(failed).toMatchObject({ success: false, responseStatus: 404, responseBody: "no_service" });
    expect((await gateway.api.get(channel.path)).body.backlog.count).toBe(0);

    channel.service.answerWith({ body: "ok" });
    expect(await channel.sendTest()).toMatchObject({ success: true, responseBody: "ok", error: null });
    expect(channel.bodies().map(({ text }) => text)).toEqual(
      Array(2).fill(expect.stringContaining("Test alert")),
    );

    await gateway.api.post(`${channel.path}/pause`);
    expect(await channel.sendTest()).toMatchObject({
      status: 409,
      detail: expect.stringContaining("paused"),
    });
  });

  test("a test leaves nothing open in PagerDuty, even when its answer is lost", async () => {
    const channel = await openChannel("pagerduty", { responder: 202, retryDelaysSeconds: [600] });
    expect(await channel.sendTest()).toMatchObject({ success: true, error: null });
    channel.service.answerWith(({ body }) => (body.includes("trigger") ? "reset" : 202));
    expect(await channel.sendTest()).toMatchObject({ success: false, responseStatus: 0 });

    await channel.service.waitForRequests(4);
    expect(channel.bodies().map((body) => body.event_action)).toEqual([
      "trigger",
      "resolve",
      "trigger",
      "resolve",
    ]);
    expect(new Set(channel.bodies().map((body) => body.dedup_key)).size).toBe(1);
  });

  test("a test by email is logged as any attempt is, and a dry run shows what a channel would be sent", async () => {
    const { id } = await gateway.createSubscription({
      targetUrl: "mailto:a@example.com,b@example.com",
      eventTypes: ["gateway.*"],
    });
    const { body: result } = await gateway.api.post(`/api/subscriptions/${id}/test`);
    const [mail] = mailsTo("b@example.com");
    expect(result).toMatchObject({ success: true, responseStatus: 250 });
    expect(mail.headers).toMatchObject({
      from: "flow@example.com",
      "message-id": expect.stringMatching(/^<msg_/),
    });

    const dryRun = async (fields) =>
      (await gateway.api.post(`/api/events/${result.eventId}/dry-run`, { eventTypes: "*", ...fields })).body;
    expect((await dryRun({ subscriptionId: id })).mail).toMatchObject({
      to: mail.to,
      subject: mail.headers.subject,
    });
    const pagerDuty = await openChannel("pagerduty");
    const { request } = await dryRun({ subscriptionId: pagerDuty.id, filter: null });
    expect(JSON.parse(request.body)).toMatchObject({ routing_key: "********", event_action: "trigger" });
  });

  test("no payload reaches a channel, not even one that was waiting before it became one", async () => {
    const [source, service] = await Promise.all([gateway.createSource(), serve()]);
    const { id } = await gateway.createSubscription({
      targetUrl: service.url,
      sources: [source.name],
      eventTypes: ["test.event"],
    });
    const path = `/api/subscriptions/${id}`;
    await gateway.api.post(`${path}/pause`);
    const { body: receipt } = await gateway.send(source);

    const changes = { format: "slack", sources: [], eventTypes: ["gateway.*"] };
    expect((await gateway.api.patch(path, changes)).body.sources).toEqual(["webhookflow"]);
    await gateway.api.post(`${path}/resume`);

    await gateway.waitForEvent(receipt.eventId, "FAILED");
    expect((await gateway.api.post(`/api/sources/${source.id}/test`, { subscriptionIds: [id] })).status).toBe(
      400,
    );
    expect(service.requests).toEqual([]);
  });

  test.for([
    ["transform", { format: "slack", transform: "function transform(event) { return event; }" }],
    ["signAsProvider", { format: "teams", signAsProvider: true }],
    ["sources", { format: "discord", sources: ["webhookflow", "stripe"] }],
    ["sources", { targetUrl: "mailto:a@example.com", sources: ["stripe"] }],
    ["eventTypes", { format: "slack", eventTypes: ["payment.*"] }],
    ["format", { targetUrl: "mailto:a@example.com", format: "slack" }],
    ["headers", { targetUrl: "mailto:a@example.com", headers: { Bcc: "b@example.com" } }],
    ["targetUrl", { targetUrl: "mailto:a@example.com?bcc=b@example.com" }],
    ["targetUrl", { targetUrl: "mailto:a@example.com%0D%0ABcc:b@example.com" }],
    ["targetUrl", { targetUrl: "mailto:" }],
    ["routingKey", { format: "pagerduty" }],
    ["routingKey", { format: "slack", routingKey: ROUTING_KEY }],
  ])("%s is refused in %j", async ([field, fields]) => {
    const given = { name: "never", targetUrl: "http://127.0.0.1:9/", ...fields };
    const { status, body } = await gateway.api.post("/api/subscriptions", given);
    expect([status, Object.keys(body.errors)]).toEqual([400, [field]]);
  });

  test("a routing key may be given in the query or a header, and lasts through any edit", async () => {
    const service = await serve(202);
    const places = [
      { targetUrl: `${service.url}/?routing_key=${ROUTING_KEY}` },
      { targetUrl: `${service.url}/`, headers: { "X-Routing-Key": ROUTING_KEY } },
    ];
    for (const place of places) {
      const created = await gateway.createSubscription({ ...place, format: "pagerduty", active: false });
      const path = `/api/subscriptions/${created.id}`;
      expect(created).toMatchObject({ targetUrl: `${service.url}/`, routingKey: "********" });
      expect((await gateway.api.put(path, (await gateway.api.get(path)).body)).status).toBe(200);
      await gateway.api.patch(path, { name: uniqueName("renamed") });
      await gateway.api.post(`${path}/test`);
      expect((await gateway.api.patch(path, { format: "slack" })).body.routingKey).toBeNull();
    }
    expect(service.requests.map(({ body }) => JSON.parse(body).routing_key)).toEqual(
      Array(4).fill(ROUTING_KEY),
    );
  });

  test("no token or key is shown to a viewer, exported, logged or stored in the clear", async () => {
    const responder = ({ path, body }) => ({ status: 400, body: `${path} ${body}` });
    const chat = await openChannel("discord", { responder });
    const pagerDuty = await openChannel("pagerduty", { responder });
    const results = [await chat.sendTest(), await pagerDuty.sendTest()];
    const { body: key } = await gateway.api.post("/api/keys", { name: "reader", role: "viewer" });
    const viewer = createApiClient(gateway.adminUrl, key.key);

    const paths = [
      chat.path,
      pagerDuty.path,
      "/api/audit",
      ...results.map(({ eventId }) => `/api/events/${eventId}`),
    ];
    const answers = await Promise.all(paths.map((path) => viewer.get(path)));
    answers.push(await gateway.api.get("/api/configuration"));
    const rows = await gateway.sql`select * from webhookflow.subscriptions`;

    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(200));
    expect(results.map(({ responseBody }) => responseBody)).toEqual(
      Array(2).fill(expect.stringContaining("********")),
    );
    for (const text of [...answers.map(({ text }) => text), JSON.stringify(rows), gateway.logs()])
      expect(text).not.toMatch(new RegExp(`${TOKEN}|${ROUTING_KEY}`));
  });
});

test("an export of channels holds references, and applying it changes nothing", async () => {
  const { url } = await serve();
  const subscriptions = {
    chat: { format: "teams", targetUrl: `${url}/${TOKEN}` },
    mail: { targetUrl: "mailto:a@example.com,b@example.com" },
    pager: { format: "pagerduty", targetUrl: `${url}/?routing_key=${ROUTING_KEY}` },
  };
  await gateway.api.post("/api/configuration/apply", { subscriptions });
  expect((await gateway.api.post("/api/configuration/plan", { subscriptions })).body.changes).toEqual([]);

  const { stdout: file } = await gateway.run(["export"]);
  for (const part of ["{SUBSCRIPTION_CHAT_TARGET_URL}", "{SUBSCRIPTION_PAGER_ROUTING_KEY}", "mailto:a@"])
    expect(file).toContain(part);
  const applied = await gateway.run(["apply", "-"], { stdin: file });
  expect(applied).toMatchObject({ code: 0, stdout: expect.stringContaining("No changes.") });
});

test("while a worker runs, the admin process delivers nothing", () => {
  expect(gateway.admins[0].logs()).not.toContain("this process delivers the alerts");
});
