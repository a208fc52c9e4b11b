import {
  Ban,
  Check,
  CircleAlert,
  CircleDashed,
  Clock,
  type LucideIcon,
  Minus,
  Pause,
  TriangleAlert,
  X,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Replay, Schemas, Subscription } from "../api/types.ts";
import { toWords } from "../format.ts";

export type Tone = "good" | "bad" | "warning" | "busy" | "neutral";
type Look = [Tone, LucideIcon];

// Every status has a shape as well as a colour.
const EVENT_LOOKS: Record<Schemas["EventStatus"], Look> = {
  DELIVERED: ["good", Check],
  RECEIVED: ["busy", CircleDashed],
  PROCESSING: ["busy", Clock],
  PARTIAL: ["warning", CircleAlert],
  FAILED: ["bad", X],
  IGNORED: ["neutral", Minus],
};

const DELIVERY_LOOKS: Record<Schemas["DeliveryStatus"], Look> = {
  DELIVERED: ["good", Check],
  PENDING: ["busy", Clock],
  HELD: ["warning", Pause],
  FAILED: ["bad", X],
  SKIPPED: ["neutral", Minus],
  CANCELLED: ["neutral", Ban],
};

export type Status =
  | Schemas["EventStatus"]
  | Schemas["DeliveryStatus"]
  | Replay["status"]
  | Subscription["health"]["status"]
  | "inactive";

const LOOKS: Record<Status, Look> = {
  ...EVENT_LOOKS,
  ...DELIVERY_LOOKS,
  RUNNING: ["busy", Clock],
  COMPLETED: ["good", Check],
  healthy: ["good", Check],
  failing: ["warning", TriangleAlert],
  unhealthy: ["bad", X],
  paused: ["warning", Pause],
  inactive: ["neutral", Ban],
};

export const EVENT_STATUSES = Object.keys(EVENT_LOOKS) as Schemas["EventStatus"][];
export const DELIVERY_STATUSES = Object.keys(DELIVERY_LOOKS) as Schemas["DeliveryStatus"][];

export function fillOf(status: Status): string {
  return `var(--${LOOKS[status][0]}-fill)`;
}

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}

export function StatusBadge({ status }: { status: Status }): ReactNode {
  const [tone, Icon] = LOOKS[status];
  return (
    <Badge tone={tone}>
      <Icon />
      {toWords(status)}
    </Badge>
  );
}

export function HealthBadge({ subscription: { active, health } }: { subscription: Subscription }): ReactNode {
  return <StatusBadge status={active || health.status !== "healthy" ? health.status : "inactive"} />;
}
