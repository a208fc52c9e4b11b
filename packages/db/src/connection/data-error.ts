/** SQLSTATE classes for a bad value, a broken constraint and a value too large. */
const DATA_ERROR = /^(22|23|54)[0-9A-Z]{3}$/;

/** Whether PostgreSQL refused a statement for what it held, so that trying it again cannot help. */
export function isDataError(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && DATA_ERROR.test(String(error.code))) || isDataError(error.cause);
}
