import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Fastify from "fastify";
import { afterAll, beforeAll, expect, test } from "vitest";
import { dashboardPages } from "./dashboard.ts";

const parent = mkdtempSync(join(tmpdir(), "webhookflow-pages-"));
const app = Fastify();
const open = (url, accept = "text/html") => app.inject({ url, headers: { accept } });

beforeAll(async () => {
  mkdirSync(join(parent, "dist/assets"), { recursive: true });
  for (const file of ["outside.txt", "dist/index.html", "dist/assets/main-1a2b.js"]) {
    writeFileSync(join(parent, file), file);
  }
  await app.register(dashboardPages, { folder: join(parent, "dist") });
});
afterAll(() => rmSync(parent, { recursive: true }));

test.each(["/", "/?next=%2Fadmin%2Fqueues", "/events/42", "/sources/shop.eu"])(
  "a browser gets the page at %s",
  async (url) => {
    const { body, headers } = await open(url);
    expect(body).toBe("dist/index.html");
    expect(headers["cache-control"]).toBe("no-cache");
    expect(headers["content-security-policy"]).toContain("script-src 'self';");
  },
);

test("an asset is cached for good", async () => {
  const { body, headers } = await open("/assets/main-1a2b.js", "*/*");
  expect(body).toBe("dist/assets/main-1a2b.js");
  expect(headers["cache-control"]).toContain("immutable");
});

test.each([
  ["/api/nothing", "text/html"],
  ["/assets/gone.js", "text/html"],
  ["/assets/..%2f..%2foutside.txt", "text/html"],
  ["/..%2foutside.txt", "*/*"],
  ["/events/42", "application/json"],
])("%s is not found by a client that accepts %s", async (url, accept) => {
  expect((await open(url, accept)).statusCode).toBe(404);
});
