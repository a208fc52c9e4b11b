import { expect, test } from "vitest";
import { createGuessLimit } from "./guess-limit.ts";

test("a flood of guesses is mostly refused unchecked, and harms no proven key or other address", async () => {
  const limit = createGuessLimit();
  let checked = 0;
  const guess = () =>
    limit
      .attempt("flooder", "wrong", async () => {
        checked++;
        return null;
      })
      .catch(({ status }) => status);
  const useRightKey = (address) => limit.attempt(address, "right", async () => "caller");

  await useRightKey("flooder");
  for (let count = 0; count < 20; count++) expect(await guess()).toBeNull();
  const flood = Array.from({ length: 500 }, guess);

  expect(await flood.at(-1)).toBe(429);
  expect(await useRightKey("flooder")).toBe("caller");
  expect(await useRightKey("elsewhere")).toBe("caller");
  expect(checked).toBeLessThan(100);
});
