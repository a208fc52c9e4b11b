import { expect, test } from "vitest";
import { readRedisUrl } from "./redis-url.ts";

const sentinel = (host, port = 26379) => ({ host, port });

test.each([
  ["redis://cache", { kind: "single", host: "cache", port: 6379, db: 0, tls: false, password: undefined }],
  ["rediss://user:p%2Fa:s@s@cache:6380/2", { tls: true, username: "user", password: "p/a:s@s", db: 2 }],
  ["redis://cache/?password=secret&db=3&family=6", { password: "secret", db: 3, options: { family: "6" } }],
  ["VALKEY://:Secret@[::1]:7000", { kind: "single", host: "::1", port: 7000, password: "Secret" }],
  ["valkeys://cache", { kind: "single", tls: true }],
  [
    "valkeys+cluster://:secret@one,[::1]:7001",
    {
      kind: "cluster",
      tls: true,
      password: "secret",
      nodes: [
        { host: "one", port: 6379 },
        { host: "::1", port: 7001 },
      ],
    },
  ],
  [
    "redis+sentinel://user:secret@one,[::1]:5000/Main/2",
    { sentinels: [sentinel("one"), sentinel("::1", 5000)], masterName: "Main", db: 2, username: "user" },
  ],
  ["rediss+sentinel://:secret@one/main", { kind: "sentinel", tls: true, sentinelPassword: "secret" }],
  [
    "redis-sentinel://secret@one,two/3#main",
    { masterName: "main", db: 3, username: undefined, password: "secret" },
  ],
  ["rediss-sentinel://one?sentinelMasterId=main", { masterName: "main", tls: true, db: 0 }],
  ["sentinel://one/1?name=main", { masterName: "main", db: 1, tls: false }],
  ["Valkey+Sentinel://one?master=main&db=4", { masterName: "main", db: 4 }],
  [
    "redis+sentinel://:secret@one?master_name=main&sentinel_username=watcher&sentinel_password=other",
    { masterName: "main", password: "secret", sentinelUsername: "watcher", sentinelPassword: "other" },
  ],
])("%s is read", (url, address) => {
  expect(readRedisUrl(url)).toMatchObject(address);
});

test.each([
  ["http://:hunter2@cache", /must look like/],
  ["redis://:hunter2#x@cache", /percent-encoded/],
  ["redis://:hunter2%@cache", /percent-encoded/],
  ["redis://:hunter2@one,two", /must look like/],
  ["redis://:hunter2@cache/name", /must look like/],
  ["redis+sentinel://:hunter2@one,/main", /must look like/],
  ["redis+sentinel://:hunter2@one", /one master/],
  ["redis+sentinel://:hunter2@one/0", /one master/],
  ["redis+sentinel://:hunter2@one/main#other", /one master/],
  ["redis+sentinel://:hunter2@one/main/first", /one master/],
])("%s is refused, and not repeated", (url, advice) => {
  expect(() => readRedisUrl(url)).toThrow(advice);
  expect(() => readRedisUrl(url)).not.toThrow(/hunter2/);
});
