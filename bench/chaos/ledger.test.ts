import { expect, test } from "vitest";
import { Ledger } from "./ledger.ts";

const terms = { name: "subscriber", eventTypes: ["paid"], failsOneIn: 1_000 };

const single = (externalId, attempt = 2) => ({ headers: { "x-external-id": externalId }, attempt });

const batch = (id, members, attempt = 2) => ({
  headers: { "webhook-id": id, "x-webhookflow-batch-size": String(members.length) },
  body: Buffer.from(JSON.stringify(members.map((externalId) => ({ body: { externalId } })))),
  attempt,
});

function owing(externalIds, more = {}) {
  const ledger = new Ledger({ ...terms, ...more });
  for (const externalId of externalIds) ledger.expect({ eventType: "paid", externalId });
  return ledger;
}

test("keys may overtake each other and repeat their last event, but not skip one or go further back", () => {
  const ledger = owing([], { orderedStreams: ["a", "b"] });
  for (const id of ["b-0", "b-1", "a-0", "b-1", "b-2"]) ledger.receive(single(id));
  expect(ledger).toMatchObject({ outOfOrder: [], duplicates: 1 });

  for (const id of ["a-2", "b-1"]) ledger.receive(single(id));
  expect(ledger.outOfOrder).toEqual([
    "a-2, attempt 2, came when 1 was due",
    "b-1, attempt 2, came when 3 was due",
  ]);
});

test("an event that overtakes a refused one of its key is out of order", () => {
  const ledger = owing([], { orderedStreams: ["a"] });
  expect(["a-0", "a-1", "a-2"].map((id) => ledger.receive(single(id, 1)))).toEqual([200, 500, 200]);
  expect(ledger.outOfOrder).toEqual(["a-2, attempt 1, came when 1 was due"]);
});

test("a key that is not served keeps waiting, whatever the other keys get", () => {
  const ledger = owing(["a-0", "b-0"], { orderedStreams: ["a", "b"] });
  const { parties } = ledger;
  ledger.receive(single("b-0"));
  expect(parties).toMatchObject([
    { served: 0, isWaiting: true },
    { served: 1, isWaiting: false },
  ]);
});

test("a batch may come again with fewer members, but not with a new one", () => {
  const ledger = owing([]);
  ledger.receive(batch("first", ["e-0", "e-1"]));
  ledger.receive(batch("second", ["e-2"]));
  ledger.receive(batch("first", ["e-1"]));
  expect(ledger.changedBatches).toEqual([]);

  ledger.receive(batch("first", ["e-0", "e-3"]));
  expect(ledger.changedBatches).toEqual(["batch first came again with e-3 added"]);
});

test("the members of a refused batch stay owed until a request that holds them is taken", () => {
  const ledger = owing(["e-0", "e-1", "e-2"]);
  ledger.receive(batch("first", ["e-0"], 1));
  expect(ledger.receive(batch("second", ["e-1", "e-2"], 1))).toBe(500);
  ledger.receive(batch("second", ["e-1"]));
  expect([...ledger.owed.keys()]).toEqual(["e-2"]);
});
