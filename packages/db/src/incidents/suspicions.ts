import type { Database } from "../connection/database.ts";
import { withDeadline } from "../statement-deadline.ts";

/** After a longer gap nobody was watching, so nothing says that the problem lasted through it. */
const MAX_GAP_MS = 10_000;

/** Records that these problems, and no others, are there now. Returns since when each has been, without a break. */
export async function noteSuspects({ sql }: Database, keys: string[], now: Date): Promise<Map<string, Date>> {
  const rows = await withDeadline(sql<{ key: string; firstSeenAt: string }[]>`
    with cleared as (delete from webhookflow.suspicions where key not in (select unnest(${keys}::text[])))
    insert into webhookflow.suspicions as known (key, first_seen_at, last_seen_at)
    select key, seen_at, seen_at from unnest(${keys}::text[]) as key, cast(${now.toISOString()} as timestamptz) as seen_at
    on conflict (key) do update set last_seen_at = excluded.last_seen_at, first_seen_at = case
      when known.last_seen_at > excluded.last_seen_at - ${MAX_GAP_MS}::int * interval '1 ms'
      then known.first_seen_at else excluded.first_seen_at end
    returning key, first_seen_at`);
  return new Map(rows.map(({ key, firstSeenAt }) => [key, new Date(firstSeenAt)]));
}
