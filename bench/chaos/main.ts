import { parseArgs } from "node:util";
import { listOf, wholeNumber } from "../load/options.ts";
import { format } from "../load/statistics.ts";
import { FAULT_NAMES } from "./faults.ts";
import { passes, runChaos } from "./run.ts";

const { values } = parseArgs({
  options: {
    backend: { type: "string", default: "redis,postgres" },
    events: { type: "string", default: "100000" },
    faults: { type: "string", default: "35" },
    kinds: { type: "string", default: FAULT_NAMES.join(",") },
    seed: { type: "string", default: "1" },
    "max-outage-ms": { type: "string", default: "3000" },
    "no-sweeper": { type: "boolean", default: false },
  },
});

const options = {
  events: wholeNumber("events", values.events, 1),
  faults: wholeNumber("faults", values.faults, 0),
  kinds: listOf("kinds", values.kinds, FAULT_NAMES),
  seed: wholeNumber("seed", values.seed, 0),
  maxOutageMs: wholeNumber("max-outage-ms", values["max-outage-ms"], 200),
  sweeper: !values["no-sweeper"],
  patienceMs: 30_000,
};

for (const backend of listOf("backend", values.backend, ["redis", "postgres"] as const)) {
  console.log(`Queue on ${backend}, seed ${options.seed}${options.sweeper ? "" : ", sweeper off"}`);
  const result = await runChaos({
    ...options,
    backend,
    onFault: (name, outageMs) => console.log(`  ${name} for ${format(outageMs)} ms`),
  });
  console.log(
    `${passes(result) ? "PASS" : "FAIL"}: ${format(result.acknowledged)} events acknowledged through ` +
      `${result.faults} faults. ${result.lost} lost, ${result.stuck} stuck, ${result.outOfOrder} out of order, ` +
      `${result.duplicates} duplicates, ${result.died.length} processes died.\n` +
      `Slowest answer to a sender: ${format(result.slowestAnswerMs)} ms. ` +
      `Slowest to resume: ${format(result.slowestResumeMs / 1000, 1)} s. ` +
      `Longest from a 200 to arrival: ${format(result.longestWaitMs / 1000, 1)} s.\n`,
  );
  for (const lastWords of result.died) console.log(lastWords);
  if (!passes(result)) process.exitCode = 1;
}
