/** For the statements that keep deliveries moving. They take milliseconds, so one that takes this long is lost. */
export const STATEMENT_DEADLINE_MS = 5_000;

/**
 * Cancels a query or a batch that is still running after `ms`. A server that is out of reach cannot be asked to
 * cancel either, and the driver then closes the connection.
 */
export async function withDeadline<Result>(
  pending: Promise<Result>,
  ms = STATEMENT_DEADLINE_MS,
): Promise<Result> {
  // The driver's types leave `cancel` off a batch.
  const query = pending as Promise<Result> & { cancel(): Promise<unknown> | undefined };
  const timer = setTimeout(() => query.cancel()?.catch(() => {}), ms);
  try {
    return await query;
  } finally {
    clearTimeout(timer);
  }
}
