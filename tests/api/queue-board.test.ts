import { createApiClient } from "@webhookflow/testkit/api-client";
import { requireProgram } from "@webhookflow/testkit/programs";
import {
  describeBackends,
  describeWith,
  subscriberForTest,
  useGateway,
} from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { createKey, signIn } from "./callers.ts";

const QUEUES = "/admin/queues/api/queues";

describeBackends("Bull Board", (backend) => {
  const gateway = useGateway({ backend });

  async function readQueue(status, api = gateway.api) {
    return (await api.get(`${QUEUES}?activeQueue=deliveries&status=${status}&jobsPerPage=50`)).body.queues[0];
  }
  const findJob = async (status, { name }) =>
    (await readQueue(status)).jobs.find((job) => job.name.includes(name));

  /** An event whose first attempt has failed, and the job that the board shows for it. */
  async function failOnce(status, fields = { maxRetries: 0 }) {
    const subscriber = await subscriberForTest(500);
    const source = await gateway.createSource();
    const subscription = await gateway.createSubscription({
      targetUrl: subscriber.url,
      sources: [source.name],
      ...fields,
    });
    const { eventId } = (await gateway.send(source, { body: { card: "private-payload" } })).body;
    const job = await waitFor(() => findJob(status, subscription));
    subscriber.answerWith(200);
    return { subscription, eventId, job, retryPath: `${QUEUES}/deliveries/${job.id}/retry` };
  }

  test("a retry that is due later has a readable name, and holds no payload", async () => {
    const { job, eventId, subscription } = await failOnce("delayed", { retryDelaysSeconds: [3600] });
    expect(job.name).toBe(`Event ${eventId} to ${subscription.name}, attempt 2`);
    expect(JSON.stringify(job)).not.toMatch(/private-payload|whsec_/);
  });

  test("an exhausted delivery shows its reason, and Retry really retries it and is audited", async () => {
    const { job, eventId, retryPath } = await failOnce("failed");
    expect(job.failedReason).toContain("500");
    expect((await gateway.api.put(retryPath)).status).toBe(204);
    await gateway.waitForEvent(eventId, "DELIVERED");
    const { body } = await gateway.api.get("/api/audit?targetType=queue&limit=1");
    expect(body).toMatchObject([{ actor: "ADMIN_API_KEY", details: { method: "PUT", path: retryPath } }]);
  });

  test("a delivery that is retried through the API leaves the failed list", async () => {
    const { eventId, subscription } = await failOnce("failed");
    expect((await gateway.api.post(`/api/events/${eventId}/retry`)).status).toBe(200);
    await waitFor(async () => !(await findJob("failed", subscription)));
  });

  test("neither a viewer nor another origin can act", async () => {
    const { retryPath, subscription } = await failOnce("failed");
    const viewer = await createKey(gateway, "viewer");
    expect(await readQueue("failed", viewer.api)).toMatchObject({ readOnlyMode: true, allowRetries: false });
    expect((await viewer.api.put(retryPath)).body).toMatchObject({ status: 403 });
    const foreign = { cookie: await signIn(gateway.api), origin: gateway.ingestUrl };
    expect((await createApiClient(gateway.adminUrl).put(retryPath, undefined, foreign)).status).toBe(403);
    expect(await findJob("failed", subscription)).toBeDefined();
  });

  if (backend !== "postgres") return;

  describeWith(["chromium"], "in a browser", () => {
    test("Bull Board and the reference work offline, and a page on another port cannot use the session", async () => {
      const { subscription, eventId, job } = await failOnce("failed");
      const browser = await chromium.launch({ executablePath: requireProgram("chromium") });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const faults = [];
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      await page.route(
        (url) => url.hostname !== "127.0.0.1",
        (route) => faults.push(route.request().url()) && route.abort(),
      );

      await page.goto(`${gateway.adminUrl}/docs`);
      await page.getByText("Retry a failed delivery").waitFor();
      await page.evaluate(
        (key) => fetch("/api/session", { method: "POST", headers: { authorization: `Bearer ${key}` } }),
        gateway.adminKey,
      );
      await page.goto(`${gateway.adminUrl}/admin/queues/queue/deliveries?status=failed`);
      await page.getByText(job.name).waitFor();
      await page.getByText(job.failedReason).first().waitFor();
      await page.getByRole("button", { name: "Retry all" }).click();
      await page.getByRole("button", { name: "Confirm" }).click();
      await gateway.waitForEvent(eventId, "DELIVERED");
      expect(faults).toEqual([]);

      const pause = `${gateway.adminUrl}/api/subscriptions/${subscription.id}/pause`;
      const neighbour = await subscriberForTest({
        headers: { "content-type": "text/html" },
        body: `<form method="post" action="${pause}"><button>Send</button></form>`,
      });
      await page.goto(neighbour.url);
      const [answer] = await Promise.all([page.waitForResponse(pause), page.getByText("Send").click()]);
      expect(answer.status()).toBe(403);
    });
  });
});
