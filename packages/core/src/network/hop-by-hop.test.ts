import { expect, test } from "vitest";
import { withoutTransportHeaders } from "./hop-by-hop.ts";

test("headers for the gateway alone are dropped, and the rest keep their order", () => {
  const kept = [
    ["x-tag", "a"],
    ["content-type", "text/xml"],
    ["x-tag", "b"],
  ];
  const dropped = [
    "host",
    "expect",
    "content-length",
    "transfer-encoding",
    "cookie",
    "authorization",
    "x-hop",
  ];
  const headers = [
    ["connection", "close, X-Hop, Content-Type"],
    ...dropped.map((name) => [name, "1"]),
    ...kept,
  ];
  expect(withoutTransportHeaders(headers)).toEqual(kept);
});
