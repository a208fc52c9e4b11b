// For lists of unfinished deliveries by status. Each expects a subscription in scope as `state`; null is any status.
// The last two keep a list from reading a backlog in which nothing can match.
import type { DeliveryStatus } from "@webhookflow/core/statuses";
import { type SQL, sql } from "drizzle-orm";
import { HOLDS, RETRIES } from "../work/waiting-order.ts";
import { unfinishedStatus } from "./all-deliveries.ts";

type Wanted = DeliveryStatus | null;

/** A condition on a row of `work`. */
export function showsStatus(wanted: Wanted): SQL {
  return wanted === null ? sql`true` : sql`${sql.raw(unfinishedStatus(HOLDS))} = ${wanted}`;
}

/** Whether its first attempts show this status, apart from those under way. */
export function firstAttemptsShow(wanted: Wanted): SQL {
  return byStatus(wanted, `not ${HOLDS}`, HOLDS);
}

export function retriesMayShow(wanted: Wanted): SQL {
  const someAre = (time: string): string =>
    `exists (select ${RETRIES} and retry_at ${time} order by retry_at offset 0)`;
  return byStatus(wanted, `(not ${HOLDS} or ${someAre("> now()")})`, `(${HOLDS} and ${someAre("<= now()")})`);
}

function byStatus(wanted: Wanted, pending: string, held: string): SQL {
  if (wanted === "PENDING") return sql.raw(pending);
  return sql.raw(wanted === "HELD" ? held : String(wanted === null));
}
