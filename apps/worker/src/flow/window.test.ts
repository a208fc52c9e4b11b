import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Window } from "./window.ts";

const MIB = 2 ** 20;
const answer = (kind, durationMs = 1) => ({ kind, log: { durationMs } });

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function pass(window, result, times = 1) {
  for (let count = 0; count < times; count++) {
    await window.enter(0, null);
    window.leave(0, result);
  }
}

test("it grows with each answer up to its limit, and halves with each outage down to eight", async () => {
  const window = new Window(40);
  const sizes = [window.room({ ahead: false })];
  for (const [result, times] of [
    [answer("delivered"), 2],
    [{ kind: "skipped" }, 5],
    [answer("retry"), 100],
    [answer("outage"), 1],
    [answer("outage"), 5],
  ]) {
    await pass(window, result, times);
    sizes.push(window.room({ ahead: false }));
  }
  expect(sizes).toEqual([8, 10, 10, 40, 20, 8]);
});

test("deliveries are claimed ahead only for a subscriber that answers promptly", async () => {
  const window = new Window(8);
  expect(window.room({ ahead: true })).toBe(8);
  await pass(window, answer("delivered"));
  expect(window.room({ ahead: true })).toBe(40);
  await pass(window, answer("delivered", 200));
  expect(window.room({ ahead: true })).toBe(16);
  await pass(window, answer("delivered", 2_000));
  expect(window.room({ ahead: true })).toBe(8);
});

test("a body that does not fit is turned away after a second, and nothing is claimed until an attempt ends", async () => {
  const window = new Window(8);
  expect(await window.enter(100 * MIB, null)).toBe(true);
  const second = window.enter(MIB, null);

  await vi.advanceTimersByTimeAsync(1_000);

  expect([await second, window.room({ ahead: true }), window.wasCloggedSince(performance.now())]).toEqual([
    false,
    0,
    true,
  ]);
  window.leave(100 * MIB, answer("delivered", 2_000));
  expect([window.room({ ahead: false }), window.wasCloggedSince(performance.now())]).toEqual([8, false]);
});

test("under a rate limit it starts at its full size", async () => {
  const window = new Window(64);
  await window.enter(0, Promise.resolve());
  expect(window.room({ ahead: false })).toBe(63);
});
