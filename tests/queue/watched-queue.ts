import { openQueue } from "@webhookflow/queue/delivery-queue";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect } from "vitest";

/** Generous: it separates "notices" from "never notices". */
export const SOON = { timeoutMs: 20_000 };

let lastId = 0;

/** The queue never looks inside a job, and only its id must differ. */
export function someJob(dueAt?: Date) {
  const deliveryId = ++lastId;
  return {
    job: { kind: "exhausted", deliveryId, attemptNumber: 1, reason: "" },
    name: `job ${deliveryId}`,
    dueAt,
  };
}

export async function closedLater({ onTestFinished }, starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server;
}

/** An open queue, with a consumer unless told otherwise, and what it logged. */
export async function watchQueue(context, { consumes = true, ...urls }) {
  const lines = [];
  const taken = new Set();
  const logger = { warn: ({ reason = "" }, message) => lines.push(`${message}. ${reason}`) };
  const queue = await closedLater(
    context,
    openQueue({ databaseUrl: "", namespace: "test", logger, ...urls }),
  );
  const consumer =
    consumes &&
    (await closedLater(
      context,
      queue.consume(async ({ name }) => taken.add(name), 4),
    ));

  async function expectWorking() {
    const request = someJob();
    await waitFor(() => queue.add([request]), SOON);
    await waitFor(() => taken.has(request.name), SOON);
    expect(queue.bypassReason()).toBeNull();
  }

  async function expectBypassed(reason) {
    await waitFor(() => expect(queue.bypassReason() ?? "").toMatch(reason) ?? true, SOON);
    expect(await queue.add([someJob()])).toBe(false);
  }

  /** From working, through the fault, to working again, with one line in the log each way. */
  async function expectOutage(reason, begin, end) {
    await expectWorking();
    lines.length = 0;
    await begin();
    await expectBypassed(reason);
    await queue.remove([someJob().job]);
    await end();
    await expectWorking();
    expect(lines).toEqual([expect.stringMatching(/is bypassed/), expect.stringMatching(/works again/)]);
  }

  /** A fault that new connections end is over too soon to be seen in `bypassReason`, so the log tells of it. */
  async function expectSelfRepair(reason, begin) {
    await expectWorking();
    lines.length = 0;
    begin();
    await waitFor(() => lines.length >= 2, SOON);
    await expectWorking();
    expect(lines).toEqual([expect.stringMatching(reason), expect.stringMatching(/works again/)]);
  }

  return { queue, consumer, lines, taken, expectWorking, expectBypassed, expectOutage, expectSelfRepair };
}
