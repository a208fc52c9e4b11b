import { ALERT_FORMATS, ALERT_TYPES } from "@webhookflow/core/statuses";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { awaitingDiscord } from "./discord.ts";
import { formatAlert } from "./format-alert.ts";

const LINK = "https://flow.example.com/incidents/7";
const ALERT = {
  type: "subscription.failing",
  message: '"billing" is failing. Last error: The subscriber answered 404 Not Found.',
  advice: "Check its URL.",
  occurredAt: "2026-01-31T09:30:00.000Z",
  subscription: { id: 3, name: "billing" },
  source: null,
  incident: { id: 7, status: "open" },
  url: LINK,
};
const RELEASED = { advice: undefined, source: undefined, incident: undefined, url: undefined };

function format(name, alert = {}, { eventTypes = ["*"], source = "webhookflow" } = {}) {
  return formatAlert({
    event: { source, body: Buffer.from(JSON.stringify({ ...ALERT, ...alert })) },
    subscription: { format: name, routingKey: "the-key", eventTypes },
    installationId: "home",
    adminUrl: "https://flow.example.com",
  });
}
const json = (...given) => JSON.parse(format(...given).body);

describe.each([...ALERT_FORMATS, null])("format %s", (name) => {
  test("tells what is wrong and what to do, with a link to the incident", () => {
    const body = format(name).body.toString();
    for (const part of ["404 Not Found", ALERT.advice, LINK]) expect(body).toContain(part);
  });

  test("links an alert that the release stored to its subscription", () => {
    const body = format(name, { type: "subscription.unhealthy", ...RELEASED }).body.toString();
    expect(body).toContain("https://flow.example.com/subscriptions/3");
    expect(body).not.toContain("undefined");
  });

  test("never passes on an event that is no alert", () => {
    expect(format(name, {}, { source: "stripe" })).toEqual({ kind: "failed", error: expect.any(String) });
  });
});

describe("PagerDuty", () => {
  const address = ({ event_action, dedup_key }) => `${event_action} ${dedup_key}`;

  test("triggers with the fields that the Events API requires", () => {
    expect(json("pagerduty")).toMatchObject({
      routing_key: "the-key",
      payload: { summary: expect.stringContaining("billing"), source: "flow.example.com", severity: "error" },
      links: [{ href: LINK }],
    });
  });

  test("every alert of an incident has its key, and whichever ends it resolves", () => {
    for (const type of ALERT_TYPES.filter((type) => type !== "delivery.failed")) {
      expect(address(json("pagerduty", { type }))).toBe("trigger webhookflow-home-incident-7");
      const ended = { type, incident: { id: 7, status: "resolved" } };
      expect(address(json("pagerduty", ended))).toBe("resolve webhookflow-home-incident-7");
    }
  });

  test("outside an incident, a subscription's recovery resolves its pause", () => {
    const told = (type) => address(json("pagerduty", { type, incident: null }));
    expect(told("subscription.paused")).toBe("trigger webhookflow-home-subscription-3");
    expect(told("subscription.recovered")).toBe("resolve webhookflow-home-subscription-3");
  });

  test("a dead letter, which nothing resolves, pages only when it is asked for by name", () => {
    const dead = { type: "delivery.failed" };
    expect(format("pagerduty", dead)).toEqual({ kind: "skip" });
    expect(address(json("pagerduty", dead, { eventTypes: ["*", "delivery.*"] }))).toBe(
      "trigger webhookflow-home-dead-letters-3",
    );
  });
});

test("Discord is asked to confirm that it has stored the message", () => {
  const url = awaitingDiscord(new URL("https://discord.example/api/webhooks/1/token?thread_id=2"));
  expect(url.search).toBe("?thread_id=2&wait=true");
});

describe("a user's text stays text, within each service's limits", () => {
  const hostile = fc.constantFrom(
    ..."@everyone @here <!channel> <@U1> <@&1> <#1> <at>Ann</at> <b> &lt; & < > @ ] ( : / . { = ? \\ 😀".split(
      " ",
    ),
    ..."[a](https://evil.test) <https://evil.test|a> www.evil.test evil.test/a {{DATE(1)}} =?utf-8?B?QQ==?=".split(
      " ",
    ),
    ..."** __ ~~ || ` ``` #".split(" "),
    ...["\r\nBcc: a@evil.test", "\n> ", "\u2028", "\u202e", "\0", "\ud83d", " "],
  );
  const text = fc
    .tuple(
      fc.array(fc.oneof(hostile, fc.string({ unit: "binary" })), { maxLength: 12 }),
      fc.constantFrom(1, 1, 400),
    )
    .map(([pieces, times]) => `a${pieces.join("").repeat(times)}`);
  const ACTIVE =
    /@\w|<[!@#/\w]|\]\(|:\/\/|www\.\w|\.test\/|\{\{|=\?|[\p{Cc}\p{Zl}\p{Bidi_Control}\p{Surrogate}]/u;

  function holds(check) {
    const alerts = fc.record({ message: text, advice: text, subscription: fc.record({ name: text }) });
    fc.assert(fc.property(alerts, check), { seed: 20260131, numRuns: 100 });
  }

  function expectInert(shown, maxLength) {
    expect(shown).not.toMatch(ACTIVE);
    expect(shown.length).toBeLessThanOrEqual(maxLength);
  }

  test("in Slack", () =>
    holds((alert) => {
      const { text: fallback, blocks } = json("slack", alert);
      expect(blocks.pop().text.text).toBe(`<${LINK}|Open the incident>`);
      expect(blocks.map(({ text }) => text.type)).toEqual(["plain_text", "plain_text", "plain_text"]);
      for (const shown of [fallback, ...blocks.map(({ text }) => text.text)]) {
        expectInert(shown, 3000);
        expect(shown).not.toMatch(/[<>]|&(?!(amp|lt|gt);)/);
      }
    }));

  test("in Discord", () =>
    holds((alert) => {
      const { content, allowed_mentions } = json("discord", alert);
      const lines = content.split("\n");
      expect(allowed_mentions).toEqual({ parse: [] });
      expect(content.length).toBeLessThanOrEqual(2000);
      expect(lines.splice(2)).toEqual([`[Open the incident](<${LINK}>)`]);
      for (const shown of lines.map((line) => line.replace(/^\*\*[\w ]+:\*\* /, ""))) {
        expectInert(shown, 2000);
        expect(shown.replace(/\\./g, "")).not.toMatch(/[\\*_~`|[\]<>#]/);
      }
    }));

  test("in Teams", () =>
    holds((alert) => {
      expect(format("teams", alert).body.length).toBeLessThan(20_000);
      const [title, ...paragraphs] = json("teams", alert).attachments[0].content.body;
      expect(title.text).toBe("Subscription failing");
      for (const { inlines } of paragraphs) {
        expect(inlines).toMatchObject([{ type: "TextRun" }]);
        expectInert(inlines[0].text, 2000);
      }
    }));

  test("in PagerDuty", () =>
    holds((alert) => {
      const { summary, component, custom_details } = json("pagerduty", alert).payload;
      expectInert(summary, 1024);
      for (const shown of [component, ...Object.values(custom_details)]) expectInert(shown, 8000);
    }));

  test("in an email", () =>
    holds((alert) => {
      const { headers, body } = format(null, alert);
      expect(headers.map(([name]) => name)).toEqual(["subject"]);
      expectInert(headers[0][1], 150);
      const paragraphs = body.toString().split("\n\n");
      expect(paragraphs.splice(2)).toEqual([`Open the incident: ${LINK}\n`]);
      for (const shown of paragraphs) expectInert(shown, 8000);
    }));
});
