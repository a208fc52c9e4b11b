import { expect, test } from "vitest";
import { Run } from "./sink.ts";

/** Of six events over two keys. */
function checkOrder(numbers) {
  const run = new Run(0, 6, 1);
  for (const [place, number] of numbers.entries()) run.arrivedAt[number] = place + 1;
  return () => run.assertInOrder(2);
}

test("a run fails when an event comes before an earlier one of its key, or without it", () => {
  expect(checkOrder([1, 3, 0, 5, 2])).not.toThrow();
  expect(checkOrder([0, 3, 1])).toThrow("Event 3 arrived before event 1");
  expect(checkOrder([0, 4])).toThrow("Event 4 arrived before event 2");
});
