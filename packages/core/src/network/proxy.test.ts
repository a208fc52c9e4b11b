import { expect, test } from "vitest";
import { OperatorError } from "../operator-error.ts";
import { readProxyRules } from "./proxy.ts";

const proxyFor = (environment, url = "http://shop.example") => readProxyRules(environment)(new URL(url));

test.each([
  ["proxy:3128", { protocol: "http", host: "proxy", port: 3128, fallbackPort: undefined }],
  ["proxy", { protocol: "http", port: 1080 }],
  ["http://proxy", { port: 80, fallbackPort: 1080 }],
  ["http://proxy:80/", { port: 80, fallbackPort: undefined }],
  [" HTTP://Proxy:3128/path ", { protocol: "http", host: "proxy", port: 3128 }],
  ["https://proxy", { protocol: "https", port: 443 }],
  ["[::1]:3128", { host: "::1", port: 3128 }],
  ["[::1]", { host: "::1", port: 1080 }],
  ["socks5h://proxy", { protocol: "socks5", port: 1080 }],
  ["me:123@proxy", { host: "proxy", port: 1080, credentials: { password: Buffer.from("123") } }],
  ["http://me:p@ss@proxy:1", { credentials: { user: Buffer.from("me"), password: Buffer.from("p@ss") } }],
  ["http://token@proxy:1", { credentials: { user: Buffer.from("token"), password: Buffer.alloc(0) } }],
])("%j names a proxy", (value, expected) => {
  expect(proxyFor({ http_proxy: value })).toMatchObject(expected);
});

test.each([
  [{}, undefined, undefined],
  [{ HTTP_PROXY: "a" }, "a", "a"],
  [{ HTTPS_PROXY: "a" }, undefined, "a"],
  [{ ALL_PROXY: "a" }, "a", "a"],
  [{ http_proxy: "a", HTTP_PROXY: "b", https_proxy: "c", HTTPS_PROXY: "d" }, "a", "c"],
  [{ all_proxy: "a", ALL_PROXY: "b", HTTPS_PROXY: "c" }, "a", "c"],
  [{ HTTP_PROXY: "a", ALL_PROXY: "socks4://unused" }, "a", "a"],
  [{ http_proxy: "", HTTP_PROXY: "a", https_proxy: "", HTTPS_PROXY: "b" }, undefined, "b"],
])("%j chooses the proxies %s and %s", (environment, plain, secure) => {
  expect(proxyFor(environment)?.host).toBe(plain);
  expect(proxyFor(environment, "https://shop.example")?.host).toBe(secure);
});

test.each([
  ["*", "shop.example", true],
  ["shop.example", "SHOP.example.", true],
  ["Shop.Example.", "eu.shop.example", true],
  [".shop.example", "shop.example", true],
  ["*.shop.example", "eu.shop.example", true],
  ["shop.example", "workshop.example", false],
  [" a , b\tshop.example,,", "shop.example", true],
  ["bücher.example", "bücher.example", true],
  ["shop.example:80", "shop.example", true],
  ["shop.example:81", "shop.example", false],
  ["10.0.0.1", "10.0.0.1:8080", true],
  ["10.0.0.0/8", "10.200.0.1", true],
  ["10.0.0.0/8", "11.0.0.1", false],
  ["10.0.0.0/8", "shop.example", false],
  ["10.0.0.0/99,10.0.0.0/,.", "10.0.0.1", false],
  ["0:0::1", "[::1]", true],
  ["[::1]", "[::1]", true],
  ["[::1]:81", "[::1]:81", true],
  ["fd00::/8", "[fd12::1]", true],
  ["fd00::/8", "[fe12::1]", false],
])("NO_PROXY=%j and %s: direct is %s", (list, host, direct) => {
  for (const name of ["NO_PROXY", "no_proxy"]) {
    expect(proxyFor({ http_proxy: "proxy", [name]: list }, `http://${host}`) === undefined).toBe(direct);
  }
});

test.each([
  ["socks4://me:hunter2@proxy", "scheme"],
  ["http://me:hunter2@proxy:99999", "host or port"],
  ["http://me:hunter2@", "host or port"],
  ["me:hunter2@pro xy", "host or port"],
  ["http://me:12#hunter2@proxy", "percent-encoded"],
  [`socks5://me:${"hunter2".repeat(40)}@proxy`, "255 bytes"],
])("%s is refused, and its password is not shown", (value, words) => {
  const read = () => readProxyRules({ HTTPS_PROXY: value });
  expect(read).toThrow(OperatorError);
  expect(read).toThrow(new RegExp(`^HTTPS_PROXY cannot be used: .*${words}`));
  expect(read).not.toThrow("hunter2");
});
