import { rescheduleChore, takeChore } from "@webhookflow/db/housekeeping/chores";
import type { Services } from "@webhookflow/runtime/services";

/** After this, a chore whose worker has died passes to another. */
const LEASE_MS = 10_000;

/**
 * Periodic work that one worker at a time does for all. A run should take a second or two at most, and must
 * do no harm if it overlaps another, as it may when it outlasts its lease.
 */
export interface Chore {
  name: string;
  everyMs: number;
  /** Returns true when work remains, and is then run again at once. */
  run(services: Services): Promise<boolean>;
}

export async function runIfDue(services: Services, chore: Chore): Promise<boolean> {
  if (!(await takeChore(services.db, chore.name, LEASE_MS))) return false;
  let more = false;
  try {
    more = await chore.run(services);
    return more;
  } finally {
    await rescheduleChore(services.db, chore.name, more ? 0 : chore.everyMs);
  }
}
