import type { ReactNode } from "react";
import { useSystem } from "../api/queries.ts";
import { Notice } from "../ui/states.tsx";
import { isAboutGateway } from "./concerns.ts";

/** What troubles the whole gateway, for the top of any page. */
export function GatewayProblems(): ReactNode {
  const problems = useSystem().data?.problems ?? [];
  return problems.filter(isAboutGateway).map(({ severity, message, advice }, index) => (
    // A message's figures change, and as a key would have it announced again each time.
    <Notice key={index} tone={severity === "failed" ? "bad" : "warning"} title={message}>
      {advice}
    </Notice>
  ));
}
