import type { ReactNode } from "react";
import type { Subscription } from "../../api/types.ts";
import { formatCount, formatDuration } from "../../format.ts";
import { Code } from "../../ui/code/code.tsx";
import { Card, Facts } from "../../ui/page.tsx";
import { KINDS } from "../alerts/kinds.ts";

export function MatchingRules({
  subscription: { sources, eventTypes, filter, transform },
}: {
  subscription: Subscription;
}): ReactNode {
  return (
    <Card title="Matching">
      <Facts
        facts={{
          Sources: sources.length > 0 ? <Tags names={sources} /> : "Every source",
          "Event types": <Tags names={eventTypes} />,
          Filter: filter ? <Code label="Filter" text={JSON.stringify(filter)} look="boxed" /> : "None",
          Transform: transform ? <Code label="Transform" text={transform} look="boxed" raw /> : "None",
        }}
      />
    </Card>
  );
}

export function DeliveryRules({ subscription }: { subscription: Subscription }): ReactNode {
  const { maxRetries, retryDelaysSeconds, timeoutMs, rateLimitPerSecond, maxConcurrency, headers } =
    subscription;
  const delays = retryDelaysSeconds?.map((seconds) => formatDuration(seconds * 1000)).join(", ");
  const limits = [
    rateLimitPerSecond && `${formatCount(rateLimitPerSecond)} a second`,
    maxConcurrency && `${formatCount(maxConcurrency)} at once`,
    subscription.ordered && "In order",
  ];
  return (
    <Card title="Delivery">
      <Facts
        facts={{
          Format: subscription.format && KINDS[subscription.format].label,
          Retries:
            maxRetries === 0
              ? "None"
              : `${maxRetries}, ${delays ? `after ${delays}` : "on the default schedule"}`,
          Timeout: formatDuration(timeoutMs),
          Limits: limits.filter(Boolean).join(" · ") || "None",
          "Circuit breaker": subscription.circuitBreaker ? "On" : "Off",
          Signatures: subscription.signAsProvider
            ? "Standard Webhooks, and the provider’s own"
            : "Standard Webhooks",
          Headers: Object.keys(headers).length > 0 && <Tags names={Object.keys(headers)} />,
        }}
      />
    </Card>
  );
}

function Tags({ names }: { names: string[] }): ReactNode {
  return (
    <span className="row">
      {[...new Set(names)].map((name) => (
        <code key={name} className="tag">
          {name}
        </code>
      ))}
    </span>
  );
}
