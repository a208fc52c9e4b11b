import type { Gateway } from "@webhookflow/testkit/gateway";
import type { Defer } from "@webhookflow/testkit/scope";
import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { KEY_FROM } from "../load/payloads.ts";
import { Ledger, type Terms } from "./ledger.ts";
import { EVENT_TYPES, KEYS, ORDERED_STREAM } from "./streams.ts";

interface Member extends Terms {
  /** The subscription's other fields. */
  fields?: Record<string, unknown>;
}

const UNSCHEDULED: Member[] = [
  { name: "everything", eventTypes: Object.values(EVENT_TYPES), failsOneIn: 50 },
  { name: "limited", eventTypes: [EVENT_TYPES.limited], failsOneIn: 5, fields: { maxConcurrency: 8 } },
  {
    name: "ordered",
    eventTypes: [EVENT_TYPES.ordered],
    failsOneIn: 50,
    orderedStreams: [ORDERED_STREAM],
    fields: { ordered: true },
  },
];

const SCHEDULED: Member[] = [
  {
    name: "keyed",
    eventTypes: [EVENT_TYPES.keyed],
    failsOneIn: 10,
    orderedStreams: KEYS,
    fields: { ordered: true, keyFrom: KEY_FROM },
  },
  {
    name: "batched",
    eventTypes: [EVENT_TYPES.batched],
    failsOneIn: 5,
    fields: { batch: { maxSize: 10, maxWaitSeconds: 0.2 } },
  },
];

/** A subscriber for each subscription. Only a gateway that `hasKeys` gets the keyed and the batched one. */
export async function startAudience(gateway: Gateway, hasKeys: boolean, defer: Defer): Promise<Ledger[]> {
  const ledgers: Ledger[] = [];
  for (const member of [...UNSCHEDULED, ...(hasKeys ? SCHEDULED : [])]) {
    const { name, eventTypes, fields } = member;
    const ledger = new Ledger(member);
    const subscriber = await startSubscriber((request) => ledger.receive(request), { record: false });
    defer(subscriber.close);
    await gateway.createSubscription({
      name,
      eventTypes,
      ...fields,
      targetUrl: subscriber.url,
      retryDelaysSeconds: [0.3],
    });
    ledgers.push(ledger);
  }
  return ledgers;
}
