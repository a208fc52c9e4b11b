/** For the statements that keep deliveries moving. They take milliseconds, so one that takes this long is lost. */
const DEADLINE_MS = 5_000;

interface Cancellable {
  cancel(): Promise<unknown>;
}

/**
 * Cancels `query` if `work` is still running after `ms`. A server that is out of reach cannot be asked to cancel
 * either, and the driver then closes the connection.
 */
export async function cancelIfLate<Result>(
  query: Cancellable,
  work: Promise<Result>,
  ms = DEADLINE_MS,
): Promise<Result> {
  const timer = setTimeout(() => query.cancel().catch(() => {}), ms);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}

export function withDeadline<Result>(query: Promise<Result> & Cancellable): Promise<Result> {
  return cancelIfLate(query, query);
}
