import { expect, test } from "vitest";
import { StallClock } from "./stall-clock.ts";

test("only a wait with no service and no excuse counts, and an excuse does not reset the count", () => {
  const party = { name: "ordered", served: 0, isWaiting: false };
  const clock = new StallClock(party);
  clock.tick(60_000, false);
  expect(clock.longestMs).toBe(0);

  party.isWaiting = true;
  clock.tick(20_000, false);
  clock.tick(60_000, true);
  clock.tick(15_000, false);
  expect(clock.longestMs).toBe(35_000);

  party.served = 1;
  clock.tick(100, false);
  clock.tick(10_000, false);
  expect(clock.longestMs).toBe(35_000);
});
