import { sql } from "drizzle-orm";
import type { Database } from "../connection/database.ts";
import { onlyRow } from "../querying.ts";
import { backlogRows } from "./backlog-rows.ts";

/** Counting stops here, so that a scrape stays cheap when the workers are far behind. */
const MAX_DUE_COUNTED = 100_000;

export type SubscriptionWorkload = {
  name: string;
  pending: number;
  held: number;
  oldestSeconds: number;
  paused: boolean;
  unhealthy: boolean;
};

export type OverallWorkload = {
  /** Pending deliveries whose time has come. Unlike the rest of the backlog, more workers shrink it. */
  due: number;
  oldestDueSeconds: number;
};

export interface Workload extends OverallWorkload {
  subscriptions: SubscriptionWorkload[];
}

/** What the whole installation still owes. Ages are by the database's clock. */
export async function measureWorkload({ orm }: Database): Promise<Workload> {
  const subscriptions = await orm.execute<SubscriptionWorkload>(sql`
    select name, paused_at is not null as paused, breaker_opened_at is not null as unhealthy,
      coalesce(sum(count) filter (where status = 'PENDING'), 0)::bigint as pending,
      coalesce(sum(count) filter (where status = 'HELD'), 0)::bigint as held,
      greatest(date_part('epoch', now() - min(oldest_at)), 0) as oldest_seconds
    from webhookflow.subscriptions
    join webhookflow.lanes on lanes.subscription_id = subscriptions.id
    left join (${backlogRows}) backlog on backlog.subscription_id = subscriptions.id
    where deleted_at is null
    group by subscriptions.id, lanes.subscription_id order by subscriptions.id`);
  const overall = await orm.execute<OverallWorkload>(sql`
    select count(*) as due, greatest(date_part('epoch', now() - min(next_attempt_at)), 0) as oldest_due_seconds
    from (
      select next_attempt_at from webhookflow.deliveries
      where status = 'PENDING' and next_attempt_at <= now()
      order by next_attempt_at limit ${MAX_DUE_COUNTED}
    ) due`);
  return { ...onlyRow(overall), subscriptions: [...subscriptions] };
}
