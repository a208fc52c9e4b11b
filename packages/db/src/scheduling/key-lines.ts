// How the deliveries of one key wait, as SQL. Each piece expects a row with `subscription_id` and `key` in scope as
// `own`. The expressions are those of the index `work_key_lines`, which is then the only one that gives their order.

const OF_KEY = "from webhookflow.work where subscription_id = own.subscription_id";
export const WAS_TRIED = "(retry_at is not null)::int";

/** The order in which they were made, with live deliveries before those of bulk replays. */
export const PLACE = "(id + ((replay_id is not null)::int::bigint << 62))";
export const FIRST_BULK_PLACE = "(1::bigint << 62)";
export const LAST_PLACE = "9223372036854775807";

/** A time as the planner takes it. */
export const inMs = (time: string): string => `date_part('epoch', ${time}) * 1000`;

/** These are to be read by `PLACE`. */
export const RETRIES_OF_KEY = `${OF_KEY} and key = own.key and ${WAS_TRIED} = 1`;
export const UNTRIED_OF_KEY = `${OF_KEY} and key = own.key and ${WAS_TRIED} = 0`;

/** These two also need the subscription's `state`, and start at its watermarks. */
export const LIVE_OF_KEY = `${UNTRIED_OF_KEY} and ${PLACE} >= state.live_watermark and ${PLACE} < ${FIRST_BULK_PLACE}`;
export const BULK_REPLAYS_OF_KEY = `${UNTRIED_OF_KEY} and ${PLACE} >= ${FIRST_BULK_PLACE} + state.replay_watermark`;

/** To be read by `key, retry_at`. A range for the key keeps the planner from the subscription's own index. */
export const TIMED_RETRIES_OF_KEY = `${OF_KEY} and key between own.key and own.key and retry_at is not null`;

/** The delivery that the others of an ordered key wait for. */
export const HEAD_OF_KEY = `
  select * from (
    (select * ${RETRIES_OF_KEY} order by ${PLACE} limit 1) union all (select * ${UNTRIED_OF_KEY} order by ${PLACE} limit 1)
  ) as first order by ${PLACE} limit 1`;

/** These two expect a row of `schedules` in scope as `schedule`. To be read by `due_at`. */
export const KEYS_IN_TURN = `from webhookflow.delivery_keys
  where subscription_id = schedule.subscription_id and due_at >= schedule.key_watermark`;

/** To be read by `id`. */
export const SIGNALS = `from webhookflow.key_signals
  where subscription_id = schedule.subscription_id and id >= schedule.signal_watermark`;

/** When the subscription in scope as `state` next needs a turn. */
export const FIRST_TURN_AT = `(
  select least((select due_at ${KEYS_IN_TURN} order by due_at limit 1), (select created_at ${SIGNALS} order by id limit 1))
  from webhookflow.schedules as schedule where subscription_id = state.subscription_id and rekeyed_to is null
)`;
