import { expect, test } from "vitest";
import { createLabelLimit, OTHER } from "./label-limit.ts";

test("names past the first thousand share one label, and earlier names keep theirs", () => {
  const label = createLabelLimit();
  const labels = Array.from({ length: 1500 }, (_, n) => label(`name-${n}`));
  expect(new Set(labels).size).toBe(1001);
  expect([label("name-0"), label("name-1499")]).toEqual(["name-0", OTHER]);
});
