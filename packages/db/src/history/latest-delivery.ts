/** SQL that holds for the delivery that counts for its event and subscription: no replay has followed it. */
export function isLatest(delivery: string): string {
  const noNewerIn = (table: string): string => `not exists (
    select from (select * from webhookflow.${table} as other where other.event_id = ${delivery}.event_id offset 0) as newer
    where newer.subscription_id = ${delivery}.subscription_id and newer.id > ${delivery}.id)`;
  return `(${noNewerIn("deliveries")} and ${noNewerIn("work")})`;
}
