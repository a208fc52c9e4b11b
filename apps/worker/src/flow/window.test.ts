import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Window } from "./window.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const PROMPT = { responseStatus: 200, durationMs: 1 };

function filled(window = new Window(64)) {
  while (window.room(false) > 0) window.enter(0, false);
  return window;
}

test("it starts small, grows to its cap with answers, and shrinks with timeouts", async () => {
  const window = new Window(64);
  async function roomAfter(count, answer) {
    for (let done = 0; done < count; done++) {
      await window.enter(0, false);
      window.leave(0, answer);
    }
    return window.room(false);
  }
  expect(window.room(false)).toBe(8);
  expect(await roomAfter(100, PROMPT)).toBe(64);
  expect(await roomAfter(1, { responseStatus: 0, durationMs: 15_000 })).toBe(32);
  expect(await roomAfter(10, { responseStatus: 503, durationMs: 1 })).toBe(8);
});

test("overflow waits for a prompt subscriber", async () => {
  const window = filled();
  const waiting = window.enter(0, false);
  window.leave(0, PROMPT);
  expect(await waiting).toBe(true);
});

test("overflow is turned away from a silent subscriber, and the lane claims no more", async () => {
  const window = filled();
  const [fromJob, claimed] = [window.enter(0, false), window.enter(0, true)];
  vi.advanceTimersByTime(400);
  expect([await fromJob, await claimed, await window.enter(0, false)]).toEqual([false, false, false]);
  expect(window.room(false)).toBe(0);
  window.leave(0, null);
  expect(window.room(false)).toBe(1);
});

test("large bodies fill it sooner, though one always fits", async () => {
  const window = new Window(64);
  expect(await window.enter(100e6, false)).toBe(true);
  const second = window.enter(1, false);
  window.turnAwayAll();
  expect(await second).toBe(false);
});

test("the lane claims ahead only for a subscriber that will soon get to them", async () => {
  const window = new Window(8);
  const roomAfter = async (durationMs) => {
    await window.enter(0, true);
    window.leave(0, { responseStatus: 200, durationMs });
    return [window.room(true), window.room(false)];
  };
  expect(await roomAfter(100)).toEqual([16, 8]);
  expect(await roomAfter(2_000)).toEqual([8, 8]);
});

test("a backlog that keeps coming does not starve a live delivery", async () => {
  const window = filled(new Window(8));
  window.enter(0, true);
  vi.advanceTimersByTime(1);
  const live = window.enter(0, false);
  vi.advanceTimersByTime(1);
  window.enter(0, true);
  window.leave(0, PROMPT);
  window.leave(0, PROMPT);
  expect(await live).toBe(true);
});

test.each([true, false])(
  "nothing waits for long, however promptly others are served (lane: %s)",
  async (fromLane) => {
    const window = filled(new Window(8));
    const last = Array.from({ length: 100 }, () => window.enter(0, fromLane)).at(-1);
    for (let step = 0; step < 12; step++) {
      vi.advanceTimersByTime(100);
      window.leave(0, PROMPT);
    }
    expect(await last).toBe(false);
  },
);
