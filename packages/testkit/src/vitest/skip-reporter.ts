import type { Reporter } from "vitest/node";

/** Ends the run with a list of what was skipped for a stated reason, which Vitest only counts. */
export const skipReporter: Reporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    const lines = skipped.flatMap((test) => {
      const result = test.result();
      const reason = result.state === "skipped" ? result.note : undefined;
      if (!reason && process.env.CI !== "true") return [];
      return [`  ${test.module.relativeModuleId} > ${test.fullName}${reason ? `: ${reason}` : ""}`];
    });
    if (lines.length === 0) return;
    console.log(`These did not run:\n${lines.join("\n")}\n`);
    if (process.env.CI === "true") process.exitCode = 1;
  },
};
