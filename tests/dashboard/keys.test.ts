import { describeWith, subscriberForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { expect, test } from "vitest";
import {
  button,
  changesOffered,
  field,
  link,
  see,
  seriousViolations,
  useDashboard,
  visit,
} from "./browser.ts";

const TARGET_URL = "http://127.0.0.1:9/never-sent-to";
const PHONE = { width: 360, height: 740 };
const ODD_KEY = `<img src=x class=injected>&a=%20#\u202e${"W".repeat(200)}`;
const ODD_KEY_AS_SHOWN = ODD_KEY.replace("\u202e", "\\u202e");

const rowOf = (page, text) => page.locator("#keys li", { hasText: text });
const fact = (scope, label) => scope.locator(`dt:text-is('${label}') + dd`);

describeWith(["chromium"], "keys in the dashboard", () => {
  const gateway = useGateway();
  const open = useDashboard(gateway);

  /** A subscription with a source of its own, and a function that sends it a body and gives the event's id. */
  async function subscribe(fields) {
    const source = await gateway.createSource();
    const { id, name } = await gateway.createSubscription({ sources: [source.name], ...fields });
    const send = async (body) => (await gateway.send(source, { body })).body.eventId;
    return { id, name, send, read: async () => (await gateway.api.get(`/api/subscriptions/${id}`)).body };
  }

  async function expectToFitAndBeAccessible(page) {
    expect(await page.locator(".injected").count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
    expect(await seriousViolations(page)).toEqual([]);
  }

  test("the editor saves each setting, tries it, and keeps it through other edits", async () => {
    const { id, send, read } = await subscribe({ targetUrl: TARGET_URL, active: false });
    await send({ shop: "acme", id: 7, version: 3 });
    const page = await open(`/subscriptions/${id}/edit`, { expects: [400] });
    const dryRun = page.locator(".dry-run");
    const unfold = (label) => page.locator("summary", { hasText: label }).click();
    async function save() {
      await button(page, "Save changes").click();
      await page.waitForURL(`/subscriptions/${id}`);
    }

    await page.getByRole("checkbox", { name: "Active" }).check();
    expect(await field(page, "Key").isVisible()).toBe(false);
    await unfold("Keys");
    expect(await field(page, "Quiet time").count()).toBe(0);
    await field(page, "Key").fill("body:shop\nbody:missing");
    await field(page, "Version").fill("body:shop");
    await see(fact(dryRun, "Key"), "None found");
    await see(dryRun, "no text or number at body:missing");
    await field(page, "Key").fill("body:shop\nbody:id");
    await field(page, "Version").fill("body:version");
    await see(fact(dryRun, "Key"), /^acme:7$/);
    await see(fact(dryRun, "Version"), /^3$/);

    await field(page, "Stale events").selectOption("skip");
    await field(page, "Key rate limit").fill("0.5");
    await field(page, "Key concurrency").fill("2");
    await field(page, "Quiet time").fill("30");
    await field(page, "Longest wait").fill("10");
    await unfold("Delay");
    await field(page, "Delay").fill("90");
    await field(page, "Give up on").fill("422, 5xx");
    await unfold("Keys");
    await button(page, "Save changes").click();
    await see(page, "Longest wait must be at least");
    await expectToFitAndBeAccessible(page);
    await field(page, "Longest wait").fill("120");
    await save();

    const saved = await read();
    const settings = {
      keyFrom: ["body:shop", "body:id"],
      keyRateLimitPerSecond: 0.5,
      keyMaxConcurrency: 2,
      debounce: { quietSeconds: 30, maxWaitSeconds: 120 },
      versionFrom: "body:version",
      onStale: "skip",
      delaySeconds: 90,
      giveUpOn: ["422", "5xx"],
    };
    expect(saved).toMatchObject(settings);
    await see(fact(page, "Debounce"), "after 30 sec of quiet or 2 min at most");
    await see(page, "No key is behind");

    await link(page, "Edit").click();
    await field(page, "Name").fill("Renamed");
    await save();
    expect(await read()).toMatchObject({ ...settings, name: "Renamed" });

    // Without its key, a setting is neither hidden nor dropped: the API's refusal is shown at it.
    await link(page, "Edit").click();
    await field(page, "Key").fill("");
    await button(page, "Save changes").click();
    await see(page, "Key concurrency needs");
    await see(page.getByRole("group", { name: "Debounce" }), "Debounce needs");
    for (const label of ["Key rate limit", "Key concurrency", "Quiet time", "Longest wait", "Version"]) {
      await field(page, label).fill("");
    }
    await field(page, "Stale events").selectOption("flag");
    await unfold("Batches");
    await field(page, "Batch size").fill("50");
    await field(page, "Time to fill").fill("5");
    await see(dryRun, "a batch of one");
    expect(JSON.parse(await field(dryRun, "Body to send").textContent())).toMatchObject([
      { body: { id: 7 } },
    ]);
    await save();
    expect(await read()).toMatchObject({
      keyFrom: null,
      debounce: null,
      batch: { maxSize: 50, maxWaitSeconds: 5 },
      delaySeconds: 90,
    });
  });

  test("a blocked key is found from Overview, and each button frees it", async () => {
    let isMended = false;
    const subscriber = await subscriberForTest(({ body }) => (!isMended && JSON.parse(body).bad ? 422 : 200));
    const { id, name, send } = await subscribe({
      targetUrl: subscriber.url,
      keyFrom: "body:key",
      ordered: true,
      retryDelaysSeconds: [3600],
    });
    const refused = await send({ key: ODD_KEY, bad: true });
    const behindRefused = await send({ key: ODD_KEY });
    const keyless = await send({ bad: true });
    await expect.poll(() => subscriber.requests.length, { timeout: 30_000 }).toBe(2);

    const { key } = (await gateway.api.post("/api/keys", { name: "Viewer", role: "viewer" })).body;
    const viewer = await open("/", { key, viewport: PHONE, colorScheme: "dark" });
    await link(viewer.getByRole("article", { name }), "See keys").click();
    await see(rowOf(viewer, ODD_KEY_AS_SHOWN), "Blocked");
    await see(rowOf(viewer, ODD_KEY_AS_SHOWN), "2 waiting");
    await see(rowOf(viewer, ODD_KEY_AS_SHOWN), /waits for a retry\. Next attempt: in \d+ (minutes|hour)/);
    await see(rowOf(viewer, ODD_KEY_AS_SHOWN), /After 1 attempt: .*422/);
    expect(await changesOffered(viewer)).toEqual([]);
    await expectToFitAndBeAccessible(viewer);

    await link(viewer, ODD_KEY_AS_SHOWN).click();
    const deliveries = viewer.getByRole("list", { name: "Deliveries" }).getByRole("listitem");
    await see(deliveries, "Held behind an earlier event with the same key");
    expect(await deliveries.count()).toBe(2);
    await expectToFitAndBeAccessible(viewer);
    await field(viewer, "Key").fill("another");
    await see(viewer, "No delivery matches");
    await viewer.close();

    const page = await open(`/subscriptions/${id}`);
    await button(rowOf(page, ODD_KEY_AS_SHOWN), "Cancel").click();
    await button(page.getByRole("dialog", { name: `event ${refused}?` }), "Give it up").click();
    await gateway.waitForEvent(behindRefused, "DELIVERED");

    isMended = true;
    await button(rowOf(page, "Events with no key"), "Send now").click();
    await gateway.waitForEvent(keyless, "DELIVERED");

    await gateway.api.post(`/api/subscriptions/${id}/pause`);
    const held = await send({ key: "cus_1" });
    await see(rowOf(page, "cus_1"), "waits for the subscription to be resumed");
    expect(await button(rowOf(page, "cus_1"), "Send now").count()).toBe(0);
    await button(page.locator("#keys"), "Resume").click();
    await gateway.waitForEvent(held, "DELIVERED");
  });

  test("a skipped delivery says why, and leads to the one that took its place", async () => {
    const subscriber = await subscriberForTest(200);
    const { send } = await subscribe({
      targetUrl: subscriber.url,
      keyFrom: "body:key",
      versionFrom: "body:version",
      debounce: { quietSeconds: 3600, maxWaitSeconds: 3600 },
      batch: { maxSize: 10, maxWaitSeconds: 0 },
    });
    const first = await send({ key: ODD_KEY, version: 2 });
    const second = await send({ key: ODD_KEY, version: 3 });
    await gateway.waitForEvent(first, "IGNORED");

    const page = await open("/events?status=IGNORED", { viewport: PHONE });
    await page.getByRole("row", { name: "Skipped" }).getByRole("link").click();
    await see(page, "a newer event with the same key took its place");
    await see(page.locator(".page-header"), "Skipped");
    await expectToFitAndBeAccessible(page);

    await link(page, `Replaced by event ${second}`).click();
    await see(page, "Held until its key goes quiet");
    await button(page, "Send now").click();
    await gateway.waitForEvent(second, "DELIVERED");
    await see(fact(page, "Batch"), subscriber.requests[0].headers["webhook-id"]);

    await visit(page, `/events/${await send({ key: ODD_KEY, version: 1 })}`);
    await button(page, "Send now").click();
    await see(fact(page, "Version"), "Stale");
  });
});
