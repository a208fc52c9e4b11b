import { expect, onTestFinished, test, vi } from "vitest";
import { Loops } from "./loops.ts";

test("a vital loop that hangs is found, and one that only fails is not", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  const stopping = new AbortController();
  onTestFinished(() => {
    stopping.abort();
    vi.useRealTimers();
  });
  const errors = [];
  const loops = new Loops((error) => errors.push(error));
  const common = { everyMs: 1, until: stopping.signal };
  loops.start({ ...common, vitalAs: "failing", run: () => Promise.reject(new Error("down")) });
  loops.start({ ...common, run: () => new Promise(() => {}) });
  loops.start({ ...common, vitalAs: "hanging", run: () => new Promise(() => {}) });
  expect(loops.findStopped()).toBeNull();

  vi.advanceTimersByTime(31_000);
  const rounds = errors.length;
  await vi.waitFor(() => expect(errors.length).toBeGreaterThan(rounds + 1));

  expect(loops.findStopped()).toBe("hanging");
});
