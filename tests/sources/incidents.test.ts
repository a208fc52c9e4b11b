import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCommand, startCommand } from "@webhookflow/testkit/command";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, test } from "vitest";
import { sceneOf, times } from "./scene.ts";

const DAY = 1440;

const gateway = useGateway({ settings: { RETENTION_DAYS: 40 } });
const { urlOf, post, healthOf, seedEvents, incidentsOf, untilHealth, untilIncidents } = sceneOf(gateway);

const every = (step, from, to) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
const openSource = () => gateway.createSource({ provider: "none" });
const link = (from, targetUrl, fields) =>
  gateway.createSubscription({ sources: [from.name], targetUrl, ...fields });
const statusesOf = async (source) =>
  (await gateway.api.get(`/api/events?source=${source.name}`)).body.map(({ status }) => status).sort();
const untilStatuses = (source, statuses) =>
  waitFor(async () => expect(await statusesOf(source)).toEqual(statuses) ?? true);

async function subscriberUntilEnd({ onTestFinished }, respond) {
  const subscriber = await startSubscriber(respond);
  onTestFinished(() => subscriber.close());
  return subscriber;
}

describe.concurrent("a source's incidents", () => {
  test("one counts every refusal of the sender, is told by listen, and ends with an event", async (context) => {
    const source = await gateway.createSource();
    const settings = { WEBHOOKFLOW_URL: gateway.adminUrl, WEBHOOKFLOW_API_KEY: gateway.adminKey };
    const listener = startCommand(["listen", source.name], { settings });
    context.onTestFinished(() => listener.signal("SIGKILL"));
    await times(120, (index) => (index % 12 ? gateway.send({ ...source, secretKey: "old" }) : post(source)));
    await untilIncidents(source, [
      { type: "source.refusing", affectedEvents: 110, message: expect.stringContaining("another secret") },
    ]);
    await waitFor(() => /is refusing .*another secret/.test(listener.output()));

    await gateway.send(source);
    await untilIncidents(source, []);
    await waitFor(() => listener.output().includes("accepts requests again"));
  });

  test("a silence longer than expectEveryMinutes is one, which no test event ends", async () => {
    const source = await gateway.createSource({ options: { expectEveryMinutes: 30.5 } });
    await seedEvents(source, [31]);
    await seedEvents(source, [0], true);
    await untilIncidents(source, [
      { type: "source.silent", message: expect.stringContaining("30.5 minutes") },
    ]);
    await gateway.send(source);
    expect(await healthOf(source)).toMatchObject({ status: "healthy" });
    await untilIncidents(source, []);
  });

  test("a rhythm is learned from real events only, and holds through a silence of weeks", async () => {
    const [steady, nightly, young, gone] = await Promise.all([0, 1, 2, 3].map(() => gateway.createSource()));
    await seedEvents(nightly, every(DAY, 0.9 * DAY, 14.9 * DAY));
    await seedEvents(young, every(10, DAY, 3 * DAY));
    await seedEvents(young, every(10, 3 * DAY, 15 * DAY), true);
    await seedEvents(gone, every(DAY, 20 * DAY, 34 * DAY));
    await seedEvents(steady, every(10, 120, 15 * DAY));

    for (const source of [steady, gone]) await untilIncidents(source, [{ type: "source.silent" }]);
    for (const source of [nightly, young])
      expect(await healthOf(source)).toMatchObject({ status: "healthy" });
  });

  test("a source whose events have all expired is not new again", async () => {
    const source = await gateway.createSource();
    await seedEvents(source, [50 * DAY]);
    await seedEvents(source, [45 * DAY], true);
    await untilStatuses(source, []);
    const { lastEventAt } = await untilHealth(source, { status: "healthy" });
    expect((Date.now() - Date.parse(lastEventAt)) / 60_000 / DAY).toBeCloseTo(50, 1);
  });
});

describe.concurrent("loops", () => {
  test("several subscriptions to their own source stop at once, and others get the event once", async (context) => {
    const [source, subscriber] = [await openSource(), await subscriberUntilEnd(context)];
    const relay = await subscriberUntilEnd(context, async ({ headers, body }) => {
      return (await post(source, { ...headers, host: undefined }, body)).status;
    });
    const transform =
      "function transform() { return { body: { a: 2 }, headers: { 'x-webhookflow-via': null } }; }";
    const looping = [
      await link(source, urlOf(source)),
      await link(source, urlOf(source), { transform }),
      await link(source, relay.url),
    ];
    await link(source, subscriber.url);
    await post(source);

    await untilStatuses(source, ["DELIVERED", "IGNORED", "IGNORED", "IGNORED"]);
    await untilIncidents(source, [{ type: "source.looping", affectedEvents: 3 }]);
    expect(subscriber.requests).toHaveLength(1);
    for (const { id } of looping) await gateway.api.delete(`/api/subscriptions/${id}`);
    await untilIncidents(source, []);
  });

  test("a delivery that its own source refuses is a loop, and no fault of the sender", async () => {
    const source = await gateway.createSource();
    const { name } = await link(source, urlOf(source), { maxRetries: 3, retryDelaysSeconds: [0.05] });
    await gateway.send(source);
    await untilIncidents(source, [
      { type: "source.looping", affectedEvents: 4, message: expect.stringContaining(name) },
    ]);
    expect(await healthOf(source)).toMatchObject({ status: "healthy" });
  });

  test("hops through other gateways and sources are delivered, up to ten", async (context) => {
    const [first, second, subscriber] = [
      await openSource(),
      await openSource(),
      await subscriberUntilEnd(context),
    ];
    await link(first, urlOf(second));
    const { id } = await link(second, subscriber.url);
    const via = (count) => ({
      "x-webhookflow-via": Array(count).fill(`0123abcd/${second.name}/${id}`).join(", "),
    });

    await post(first, via(8));
    await untilStatuses(second, ["DELIVERED"]);
    expect(subscriber.requests[0].headers["x-webhookflow-via"].split(", ")).toHaveLength(10);
    expect(await incidentsOf(second)).toEqual([]);

    await post(first, via(9));
    await untilStatuses(second, ["DELIVERED", "IGNORED"]);
    await untilIncidents(second, [{ type: "source.looping", message: expect.stringContaining("10 hops") }]);
  });
});

test("doctor and client commands read secrets from files", async ({ onTestFinished }) => {
  const { path: folder, remove } = createScratchFolder("secrets");
  onTestFinished(remove);
  const inFile = (name, value) => {
    writeFileSync(join(folder, name), `\uFEFF${value}\r\n`);
    return { [`${name}_FILE`]: join(folder, name) };
  };
  const [doctor, events] = await Promise.all([
    runCommand(["doctor"], {
      settings: {
        ...inFile("DATABASE_URL", gateway.databaseUrl),
        ...inFile("ENCRYPTION_KEY", gateway.settings.ENCRYPTION_KEY),
      },
    }),
    runCommand(["events"], {
      settings: { WEBHOOKFLOW_URL: gateway.adminUrl, ...inFile("WEBHOOKFLOW_API_KEY", gateway.adminKey) },
    }),
  ]);
  expect(doctor.stdout).toMatch(/^ok +encryption/m);
  expect(events.code).toBe(0);
});
