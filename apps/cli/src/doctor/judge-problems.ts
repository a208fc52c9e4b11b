import type { ProblemView } from "@webhookflow/core/api/incidents";
import type { SystemView } from "@webhookflow/core/api/system";
import { type Finding, failed, ok, warning } from "./finding.ts";

const MAX_LISTED = 20;

const ALL_WELL = {
  source: "None is refusing, silent or in a loop.",
  subscription: "None is failing or behind.",
};

/** The gateway's own problems have checks of their own. */
export function judgeProblems({
  problems,
  openIncidents,
  unexamined,
}: Pick<SystemView, "problems" | "openIncidents" | "unexamined">): Finding[] {
  // An older gateway does not say.
  if (!problems) return [];
  return [
    ...(["source", "subscription"] as const).flatMap((kind) =>
      unexamined?.includes(kind)
        ? failed(`${kind}s`, "The check broke off. The gateway's log has the cause.")
        : judgeEach(kind, problems),
    ),
    openIncidents === 0
      ? ok("incidents", "None is open.")
      : warning("incidents", `${openIncidents} open. \`webhookflow incidents\` lists them.`),
  ];
}

function judgeEach(kind: "source" | "subscription", problems: ProblemView[]): Finding[] {
  const check = `${kind}s` as const;
  const findings = problems
    .filter((problem) => problem[kind])
    .map(
      ({ severity, message, advice }): Finding => ({
        check,
        status: severity,
        message: `${message} ${advice}`,
      }),
    );
  if (findings.length === 0) return [ok(check, ALL_WELL[kind])];
  const more = warning(check, `There are more. \`webhookflow ${check}\` shows the health of each.`);
  return findings.length > MAX_LISTED ? [...findings.slice(0, MAX_LISTED), more] : findings;
}
