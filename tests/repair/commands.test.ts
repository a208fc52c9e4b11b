import { useGateway } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { describe, expect, test } from "vitest";
import { outage, WAITS } from "./outage.ts";

const gateway = useGateway();

const run = (...args) => gateway.run(args.map(String));
const json = async (...args) => JSON.parse((await run(...args, "--json")).stdout);
const printed = (pattern) => ({ code: 0, stdout: expect.stringMatching(pattern) });
const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) });

describe.concurrent("from a terminal", () => {
  test("a failing subscription is shown as the API has it, and recovered", async (context) => {
    const scene = await outage(gateway, context);
    const { id, name } = scene.subscription;
    await scene.miss(3);

    const { health } = await scene.get(scene.path);
    expect(await json("subscriptions", id)).toMatchObject({ name, health, failedCount: 3 });
    expect(await run("subscriptions")).toMatchObject(
      printed(`${name} +failing +0 +3 [^]*${name}: Since .*404`),
    );
    expect(await run("recover", name)).toMatchObject(failure("3 deliveries failed again"));
    await waitFor(async () => (await scene.get(`/api/incidents?subscriptionId=${id}`)).length > 0);
    expect(await run("incidents", "--subscription", name)).toMatchObject(
      printed(`open +subscription.failing +${name}[^]*404`),
    );

    scene.mend();
    expect(await run("pause", name)).toMatchObject(printed("^Paused"));
    expect(await run("recover", name)).toMatchObject(failure("the subscription is paused"));
    expect(await json("resume", name)).toMatchObject({ paused: false });
    expect(await run("recover", name, "--follow")).toMatchObject(
      printed("^Recovery COMPLETED: 3 delivered\n$"),
    );
  });

  test("a refusing source is shown with its diagnosis and its rejections", async () => {
    const source = await gateway.createSource();
    const read = async () => (await gateway.api.get(`/api/sources/${source.id}`)).body.health;
    for (let sent = 0; sent < 12; sent++) await gateway.send({ ...source, secretKey: "another" });
    await waitFor(async () => (await read()).status === "refusing");

    expect((await run("sources")).stdout).toContain(`${source.name}: ${(await read()).diagnosis}`);
    expect(await run("rejections")).toMatchObject(printed(`${source.name} +401 .* signature_mismatch`));
  });

  test("one delivery is sent now and another cancelled, and a replay over them warns", async (context) => {
    const scene = await outage(gateway, context, WAITS);
    await scene.miss(2);
    const { name } = scene.subscription;
    const [second, first] = await json("deliveries", "--to", name, "--status", "pending");
    scene.mend();

    expect((await run("replay", "--source", scene.source.name, "--dry-run")).stderr).toContain(
      "Warning: 2 earlier",
    );
    expect(await run("deliveries", "send-now", first.id, "--wait")).toMatchObject(
      printed(/attempt 2 {2}200.*DELIVERED/s),
    );
    expect(await run("deliveries", "cancel", second.id)).toMatchObject(printed("CANCELLED"));
    expect(await run("events", "--to", name)).toMatchObject(printed(/DELIVERY.*CANCELLED.*DELIVERED/s));
  });

  test("a misspelt name is answered with the nearest, and a deleted source's events are still found", async (context) => {
    const source = await gateway.createSource({ name: "stripe" });
    await outage(gateway, context, { name: "billing", sources: ["stripe"] }, 200);
    await gateway.send(source, { eventType: "invoice.paid" });

    for (const args of [
      ["events", "--source", "strpe"],
      ["replay", "--source", "Stripe"],
      ["listen", "strpe"],
    ])
      expect(await run(...args)).toMatchObject(failure('Did you mean "stripe"?'));
    expect(await run("recover", "biling")).toMatchObject(failure('Did you mean "billing"?'));
    expect((await run("events", "--type", "invoice.payed")).stderr).toContain('Did you mean "invoice.paid"?');
    await gateway.api.delete(`/api/sources/${source.id}`);
    expect(await json("events", "--source", "stripe", "--type", "invoice.*")).toHaveLength(1);
  });
});
