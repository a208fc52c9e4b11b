import { expect, test } from "vitest";
import { Tallies } from "./tallies.ts";

function open(write) {
  const [written, failures] = [[], []];
  const tallies = new Tallies(
    async (_, { verifiedAt, refusals }) => {
      await write?.();
      written.push({ verified: verifiedAt !== null, refused: refusals.get("sender")?.count ?? 0 });
    },
    (error) => failures.push(error),
  );
  return { tallies, written, failures };
}

test("a source that refuses nothing causes no write", async () => {
  const { tallies, written } = open();
  tallies.stored(1);
  await tallies.close();
  expect(written).toEqual([]);
});

test("while the database is frozen, a flood is one count, of the refusals since the last event", async () => {
  let thaw = (_) => {};
  const frozen = new Promise((resolve) => {
    thaw = resolve;
  });
  const { tallies, written } = open(() => frozen);
  tallies.refused(1, "sender");
  await new Promise(setImmediate);
  tallies.refused(1, "sender");
  tallies.stored(1);
  for (let count = 0; count < 1000; count++) tallies.refused(1, "sender");
  thaw(null);
  await tallies.close();
  expect(written).toEqual([
    { verified: false, refused: 1 },
    { verified: true, refused: 1000 },
  ]);
});

test("a write that fails is logged, and holds up no other", async () => {
  const errors = [new Error("down")];
  const { tallies, written, failures } = open(() => errors.length > 0 && Promise.reject(errors.pop()));
  tallies.refused(1, "sender");
  tallies.refused(2, "sender");
  await tallies.close();
  expect([failures.length, written.length]).toEqual([1, 1]);
});
