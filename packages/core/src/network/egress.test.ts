import { expect, test } from "vitest";
import { createEgressPolicy, parseAddressRule } from "./egress.ts";

test.each(["127.0.0.1", "10.1.2.3", "::1", "fd12::1", "203.0.113.9"])(
  "%s is allowed by default",
  (address) => {
    expect(createEgressPolicy([], [])(address)).toBeNull();
  },
);

test.each([
  "169.254.169.254",
  "169.254.0.1",
  "::ffff:169.254.169.254",
  "::ffff:a9fe:a9fe",
  "64:ff9b::a9fe:a9fe",
  "fe80::1%eth0",
  "fd00:ec2::254",
  "100.100.100.200",
  "168.63.129.16",
])("%s is denied whatever the settings say", (address) => {
  expect(createEgressPolicy([], ["0.0.0.0/0", "::/0"])(address)).toContain("link-local or cloud metadata");
});

test.each([
  ["loopback", ["127.9.9.9", "0.0.0.0", "::1", "::", "::ffff:127.0.0.1"], ["10.0.0.1", "128.0.0.1"]],
  [
    "private",
    ["10.0.0.1", "172.31.255.255", "192.168.1.1", "100.64.0.1", "fc00::1"],
    ["172.32.0.1", "127.0.0.1"],
  ],
  ["203.0.113.0/25", ["203.0.113.127"], ["203.0.113.128", "2001:db8::1"]],
  ["2001:db8::1", ["2001:db8::1"], ["2001:db8::2"]],
])("denying %s denies exactly its addresses", (rule, denied, allowed) => {
  const policy = createEgressPolicy([rule], []);
  for (const address of denied) expect(policy(address)).toContain("EGRESS_DENY");
  for (const address of allowed) expect(policy(address)).toBeNull();
});

test("an allowed range is an exception to a denied one", () => {
  const policy = createEgressPolicy(["private"], ["10.1.0.0/16"]);
  expect(policy("10.1.2.3")).toBeNull();
  expect(policy("10.2.0.1")).toContain("EGRESS_DENY");
});

test.each(["", "10", "010.0.0.1", "10.0.0.0/33", "10.0.0.0/", "10.0.0.0/8/8", "example.com"])(
  "%j is no rule",
  (text) => {
    expect(parseAddressRule(text)).toBeNull();
  },
);
