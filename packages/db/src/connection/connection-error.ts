/** An error with a code, like those of the drivers. One that starts with `CONNECTION_` counts as an outage. */
export function connectionError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}
