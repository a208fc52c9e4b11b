import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import { Notice } from "../ui/states.tsx";
import { isAboutGateway } from "./concerns.ts";

/** The gravest of what troubles the whole gateway. Overview lists the rest. */
export function GatewayProblem(): ReactNode {
  const problem = useSystem().data?.problems?.find(isAboutGateway);
  return (
    problem && (
      <Notice tone={problem.severity === "failed" ? "bad" : "warning"} title={problem.message}>
        {problem.advice}
      </Notice>
    )
  );
}
