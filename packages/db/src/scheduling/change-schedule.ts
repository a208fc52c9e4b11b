// What a change of settings does to a backlog. Each of these runs inside `changeConfiguration`.
import { differ, isScheduled, RULE_FIELDS, type Rules } from "@webhookflow/core/scheduling/rules";
import { type OrmTransaction, sqlOf } from "../connection/database.ts";
import { schedules } from "../schema/scheduling.ts";

export async function createSchedule(
  tx: OrmTransaction,
  subscriptionId: number,
  rules: Rules,
): Promise<void> {
  if (isScheduled(rules)) await tx.insert(schedules).values({ subscriptionId });
}

export async function changeSchedule(
  tx: OrmTransaction,
  subscriptionId: number,
  before: Rules,
  after: Rules,
): Promise<void> {
  if (!(isScheduled(before) || isScheduled(after)) || !differ(before, after, RULE_FIELDS)) return;
  const sql = sqlOf(tx);
  const rekeys =
    isScheduled(before) !== isScheduled(after) || differ(before, after, ["keyFrom", "versionFrom"]);
  // A plan that is being made under the old settings is refused, and none is made until this commits.
  await sql`
    insert into webhookflow.schedules as schedule (subscription_id, rekeyed_to) values (${subscriptionId}, 0)
    on conflict (subscription_id) do update set plan_number = schedule.plan_number + 1, planned_until = null,
      rekeyed_to = case when ${rekeys} then 0 else schedule.rekeyed_to end`;
  if (rekeys) return;
  // What they wait for may no longer hold.
  await sql`
    insert into webhookflow.key_signals (subscription_id, key)
    select subscription_id, key from webhookflow.delivery_keys where subscription_id = ${subscriptionId} and due_at > now()`;
}
