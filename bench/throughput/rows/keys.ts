import { KEY_FROM, keyedPayloads } from "../../load/payloads.ts";
import { startSink } from "../../load/sink.ts";
import { type Arena, subscribed } from "../contenders.ts";
import { alternate, measureThroughput } from "../measure.ts";
import { printRatio, printThroughput } from "../report.ts";

const BY_KEY = { ordered: true, keyFrom: KEY_FROM };

export async function orderedByKey(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const keys = arena.scaled(1_000);
  const workload = { sink, payloads: keyedPayloads(keys), events: arena.scaled(15_000), keys };
  const contenders = {
    "ordered by key": { ...(await subscribed(arena, sink, BY_KEY)), ordered: true },
    unordered: { ...(await subscribed(arena, sink)), ordered: false },
  };
  const results = await alternate(contenders, arena.rounds, ({ sender, ordered }) =>
    measureThroughput(sender, { ...workload, ordered }),
  );
  printRatio(printThroughput(results), "ordered by key", "unordered", { atLeast: 0.7 });
}

/** Each gets as many events as it delivers in a few seconds. */
export async function orderedByKeyWhenSlow(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer, 50);
  const contenders = {
    "ordered by key": { ...(await subscribed(arena, sink, BY_KEY)), keys: 100, events: 4_000 },
    "one at a time": { ...(await subscribed(arena, sink, { ordered: true })), keys: 1, events: 60 },
  };
  const results = await alternate(contenders, arena.rounds, ({ sender, keys, events }) =>
    measureThroughput(sender, {
      sink,
      payloads: keyedPayloads(keys),
      events: arena.scaled(events),
      keys,
      ordered: true,
    }),
  );
  printRatio(printThroughput(results), "ordered by key", "one at a time", { atLeast: 20 });
}
