import { UNCLAIMED } from "../work/waiting-order.ts";
import { FIRST_BULK_PLACE, inMs, PLACE, UNTRIED_OF_KEY } from "./key-lines.ts";

const NEW_EVENTS = `select id, created_at ${UNTRIED_OF_KEY} and ${PLACE} < ${FIRST_BULK_PLACE} and not replayed and ${UNCLAIMED}`;

/**
 * `{firstAt, lastAt}` of the events that are being debounced under the key in scope as `own`, or null. It counts those
 * that a turn has already skipped, and those that none has seen yet.
 */
export const CURRENT_BURST = `(
  select json_build_object(
    'firstAt', least(${inMs("earliest.created_at")}, (burst ->> 'firstAt')::float8),
    'lastAt', greatest(${inMs("latest.created_at")}, (burst ->> 'lastAt')::float8)
  )
  from (${NEW_EVENTS} order by ${PLACE} limit 1) as earliest, (${NEW_EVENTS} order by ${PLACE} desc limit 1) as latest,
    lateral (
      select (
        select burst from webhookflow.delivery_keys
        where subscription_id = own.subscription_id and key = own.key and (burst ->> 'deliveryId')::bigint >= earliest.id
      ) offset 0
    ) as remembered
)`;
