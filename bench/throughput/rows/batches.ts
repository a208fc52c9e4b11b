import { smallPayloads } from "../../load/payloads.ts";
import { startSink } from "../../load/sink.ts";
import { format } from "../../load/statistics.ts";
import { type Arena, subscribed } from "../contenders.ts";
import { alternate, measureThroughput } from "../measure.ts";
import { printFigure, printRatio, printThroughput } from "../report.ts";

/** Long enough for a batch to fill, and short enough that a last one which does not adds little to a round. */
const MAX_WAIT_SECONDS = 0.2;

export async function batches(arena: Arena): Promise<void> {
  const sink = await startSink(1, arena.defer);
  const contenders = {
    batches: await subscribed(arena, sink, { batch: { maxSize: 100, maxWaitSeconds: MAX_WAIT_SECONDS } }),
    "single deliveries": await subscribed(arena, sink),
  };
  const workload = { sink, payloads: smallPayloads(), events: arena.scaled(15_000), labelled: true };
  const results = await alternate(contenders, arena.rounds, ({ sender }) =>
    measureThroughput(sender, workload),
  );
  const rates = printThroughput(results);
  printFigure("deliveries in a batch, on average", format(results.batches.perRequest, 1).padStart(6));
  printRatio(rates, "batches", "single deliveries", { atLeast: 1 });
}
