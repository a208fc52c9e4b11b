import { PROVIDER_NAMES } from "@webhookflow/providers/catalog";
import { inspectRequest } from "@webhookflow/providers/inspect";
import { profileOf } from "@webhookflow/providers/profile";
import { composeTestEvent } from "@webhookflow/providers/sample";
import { expect, test } from "vitest";
import { forwardingHeaders } from "./forwarding-headers.ts";

const secret = { current: `whsec_${btoa("twenty-four bytes of key")}`, previous: null };
// Linear keeps its timestamp in the body, which is never changed.
const signing = PROVIDER_NAMES.map((provider) => ({
  id: 1,
  name: "shop",
  provider,
  secret,
  options: {},
})).filter((source) => profileOf(source).scheme.sign && source.provider !== "linear");

function receiveForwarded(source, event, url, now) {
  const { headers } = forwardingHeaders(source, event, `${url}?a=1`, now);
  return inspectRequest(source, { method: "POST", url, query: "a=1", headers, body: event.body }, now);
}

test.each(signing)(
  "a forwarded $provider event passes its check, also a day later at another URL",
  (source) => {
    const now = new Date("2026-01-31T09:30:00Z");
    const sample = { ...composeTestEvent(source, { headers: [] }, "1", now), id: 1, test: true };

    const received = receiveForwarded(source, sample, "https://example.com/hook", now);
    expect(received.kind).toBe("event");

    const tomorrow = new Date(now.getTime() + 86_400_000);
    expect(
      receiveForwarded(source, { ...sample, ...received }, "http://localhost:3000/hook", tomorrow).kind,
    ).toBe("event");
  },
);
