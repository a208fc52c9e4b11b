import { expect, test } from "vitest";
import { judgeClocks, judgeWorkers } from "./judge.ts";

const reading = (name, time) => ({ name, time: new Date(time), askedAt: 100_000, answeredAt: 110_000 });

test("a slow answer is not taken for clock skew", () => {
  expect(judgeClocks([reading("PostgreSQL", 109_000)]).status).toBe("ok");
});

test("skew is reported between the two clocks that are furthest apart", () => {
  expect(judgeClocks([reading("PostgreSQL", 95_000)])).toMatchObject({
    status: "warning",
    message: expect.stringContaining("this machine is 5 s ahead of that of PostgreSQL"),
  });
  expect(judgeClocks([reading("the gateway", 150_000), reading("PostgreSQL", 60_000)])).toMatchObject({
    status: "failed",
    message: expect.stringContaining("the gateway is 80 s ahead of that of PostgreSQL"),
  });
});

test("a silent worker does not count, and one of another release is named", () => {
  const judge = (seenAt, version) =>
    judgeWorkers({
      version: "2.0.0",
      database: { time: new Date(100_000) },
      workers: [{ hostname: "worker-1", version, seenAt: new Date(seenAt) }],
    });
  expect(judge(97_000, "2.0.0").status).toBe("ok");
  expect(judge(80_000, "2.0.0").status).toBe("failed");
  expect(judge(97_000, "1.0.0")).toMatchObject({
    status: "warning",
    message: expect.stringContaining("worker-1 runs 1.0.0"),
  });
});
