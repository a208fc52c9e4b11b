import { setTimeout as sleep } from "node:timers/promises";
import type { Gateway } from "@webhookflow/testkit/gateway";
import type { Defer } from "@webhookflow/testkit/scope";
import { type Payload, smallPayloads } from "../load/payloads.ts";
import { createSender, inParallel } from "../load/sender.ts";
import { type Audience, EVENT_TYPES } from "./audience.ts";

const SENDERS = 32;
const ORDERED_SHARE = 0.02;
const LIMITED_ONE_IN = 10;
const RESEND_MS = 100;
const MAX_SENDS = 1_200;

export interface Traffic {
  /** Sends the next `fraction` of the events, spread over at least `overMs`, until each has had a 200. */
  sendUpTo(fraction: number, overMs: number): Promise<void>;
  readonly acknowledged: number;
  /** The longest that a sender waited for any answer, a 503 included. */
  readonly slowestAnswerMs: number;
}

/** Senders as real ones behave: an event is sent again, under the same id, until it gets a 200. */
export function createTraffic(gateway: Gateway, audience: Audience, events: number, defer: Defer): Traffic {
  const senders = gateway.ingests.map(({ url }) => createSender(url));
  for (const sender of senders) defer(sender.close);
  const payloadsOf = (eventType: string): Payload[] => smallPayloads(eventType);
  const [plain, limited, ordered] = [EVENT_TYPES.plain, EVENT_TYPES.limited, EVENT_TYPES.ordered].map(
    payloadsOf,
  );
  const orderedCount = Math.ceil(events * ORDERED_SHARE);
  const streams = [
    { name: "ordered", count: orderedCount, senders: 1, sent: 0, payloads: () => ordered },
    {
      name: "event",
      count: events - orderedCount,
      senders: SENDERS,
      sent: 0,
      payloads: (number: number) => (number % LIMITED_ONE_IN === 1 ? limited : plain),
    },
  ];
  let acknowledged = 0;
  let slowestAnswerMs = 0;

  async function insist(payloads: Payload[] | undefined, stream: string, number: number): Promise<void> {
    const payload = payloads?.[number % payloads.length] as Payload;
    const externalId = `${stream}-${number}`;
    for (let sends = 0; sends < MAX_SENDS; sends++) {
      const startedAt = performance.now();
      const status = await senders[(number + sends) % senders.length]?.post(payload, externalId);
      slowestAnswerMs = Math.max(slowestAnswerMs, performance.now() - startedAt);
      if (status === 200) {
        acknowledged += 1;
        return audience.expect(payload.eventType, externalId);
      }
      if (status !== 0 && status !== 503) throw new Error(`A valid event was answered ${status}`);
      await sleep(RESEND_MS);
    }
    throw new Error(`The gateway refused one event ${MAX_SENDS} times`);
  }

  return {
    async sendUpTo(fraction, overMs) {
      const startedAt = performance.now();
      await Promise.all(
        streams.map(async (stream) => {
          const first = stream.sent;
          stream.sent = Math.round(stream.count * fraction);
          const count = stream.sent - first;
          await inParallel(count, stream.senders, async (index) => {
            const earlyMs = startedAt + (overMs * index) / count - performance.now();
            if (earlyMs > 0) await sleep(earlyMs);
            await insist(stream.payloads(first + index), stream.name, first + index);
          });
        }),
      );
    },
    get acknowledged() {
      return acknowledged;
    },
    get slowestAnswerMs() {
      return slowestAnswerMs;
    },
  };
}
