import { expect, test } from "vitest";
import { composeTestEvent } from "./sample.ts";

const github = {
  name: "code",
  provider: "github",
  secret: { current: "secret", previous: null },
  options: {},
};
const body = Buffer.from('{"action":"closed"}');

test.each([
  [{}, "issues.opened", "issues"],
  [{ body, eventType: "push" }, "push", "push"],
  [{ body, eventType: "pull_request.closed" }, "pull_request.closed", "pull_request"],
  [{ body, headers: [["x-github-event", "milestone"]] }, "milestone.closed", "milestone"],
])("a test event has the headers that its provider's handlers need (%#)", (given, eventType, header) => {
  const event = composeTestEvent(github, { headers: [], ...given }, "id-1", new Date());
  expect(event.eventType).toBe(eventType);
  expect(Object.fromEntries(event.headers)).toMatchObject({
    "x-github-event": header,
    "x-github-delivery": "id-1",
  });
});
