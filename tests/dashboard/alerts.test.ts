import { describeWith, subscriberForTest, useGateway } from "@webhookflow/testkit/vitest/suites";
import { expect, test } from "vitest";
import { button, field, link, see, seriousViolations, useDashboard } from "./browser.ts";

describeWith(["chromium"], "the Alerts page", () => {
  const gateway = useGateway({ ingests: 0 });
  const open = useDashboard(gateway);

  test("a channel is set up in one form, tested, mended in the editor and tested again", async () => {
    const pagerDuty = await subscriberForTest(({ path }) =>
      path === "/v2/enqueue" ? 202 : { status: 404, body: "<b>No such path</b>" },
    );
    const page = await open("/subscriptions", { expects: [400] });
    await link(page.getByRole("navigation", { name: "Sections" }), "Alerts").click();
    await see(page, "Nobody is told when something breaks");

    await field(page, "Send to").selectOption("Email");
    await field(page, "Address").fill("ops@example.com");
    await button(page, "Add and send a test").click();
    await see(page, "SMTP_URL is not set");

    await field(page, "Send to").selectOption("PagerDuty");
    await field(page, "Routing key").fill("the-routing-key");
    await field(page, "Events API URL").fill(`${pagerDuty.url}/wrong`);
    await button(page, "Add and send a test").click();
    await see(page, "The test did not reach PagerDuty alerts");
    await see(page, "<b>No such path</b>");
    expect(await seriousViolations(page)).toEqual([]);

    await link(page, "Edit").click();
    await field(page, "Target URL").fill(`${pagerDuty.url}/v2/enqueue`);
    await button(page, "Save changes").click();
    await see(page, "Subscription saved");
    await link(page, "Alerts").click();
    await button(page, "Test PagerDuty alerts").click();
    await see(page, "PagerDuty alerts took the test");
    await see(page.getByRole("table"), "Healthy");

    expect(pagerDuty.requests.slice(-2).map(({ body }) => JSON.parse(body))).toMatchObject([
      { routing_key: "the-routing-key", event_action: "trigger" },
      { routing_key: "the-routing-key", event_action: "resolve" },
    ]);
  });
});
