/**
 * Connection faults (08), exhausted resources (53), shutdown and cancellation (57), a standby (25006), a
 * transaction that was ended for taking too long (25P03, 25P04), and a lock that was not granted in time (55P03).
 */
const SERVER_CODES = /^(08...|53...|57...|25006|25P0[34]|55P03)$/;
const DRIVER_CODES = /^(CONNECTION_\w+|(CONNECT|QUERY|QUEUE)_TIMEOUT|CANCEL_UNANSWERED)$/;
const NETWORK_CODES =
  /^E(CONNREFUSED|CONNRESET|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|ADDRNOTAVAIL|NOTFOUND|AI_AGAIN)$/;

/** Whether the database was out of reach, so that the same query may well succeed later. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const code = "code" in error ? String(error.code) : "";
  // A Unix socket goes when its server stops.
  if (code === "ENOENT" && "syscall" in error && error.syscall === "connect") return true;
  return (
    [SERVER_CODES, DRIVER_CODES, NETWORK_CODES].some((codes) => codes.test(code)) ||
    isDatabaseUnavailable(error.cause)
  );
}
