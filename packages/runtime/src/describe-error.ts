export interface ErrorDescription {
  type: string;
  message: string;
  code?: string;
  stack?: string;
  cause?: ErrorDescription;
}

const MAX_CAUSES = 4;
const MAX_MESSAGE_LENGTH = 2000;

/**
 * What may be logged of an error. Fields are picked, never copied: drivers hang parameters, rows and
 * commands on their errors, and some quote them in the message, which the stack then repeats.
 */
export function describeError(error: unknown, depth = 0): ErrorDescription {
  if (!(error instanceof Error)) {
    return {
      type: typeof error,
      message: typeof error === "string" ? maskUrlPasswords(error) : "Not an Error",
    };
  }
  const cause = error instanceof AggregateError ? error.errors[0] : error.cause;
  const code = errorCode(error);
  const header = error.stack?.indexOf(error.message) ?? -1;
  const frames =
    header < 0 ? undefined : error.stack?.slice(header + error.message.length).match(/^ +at .*$/gm);
  return {
    type: error.name,
    message: safeMessage(error),
    ...(code && { code }),
    ...(frames && { stack: frames.join("\n") }),
    ...(cause !== undefined && depth < MAX_CAUSES && { cause: describeError(cause, depth + 1) }),
  };
}

/** One line for a terminal: the innermost cause, which is the one that says what happened. */
export function errorReason(error: unknown): string {
  let description = describeError(error);
  while (description.cause) description = description.cause;
  return description.message || description.code || description.type;
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function maskUrlPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/@]*:)\S*@/g, "$1***@");
}

function safeMessage(error: Error): string {
  if (error.message.startsWith("Failed query:")) return "A query failed";
  if (error instanceof SyntaxError && error.message.includes("JSON")) return "Text is not valid JSON";
  const message = error.message.slice(0, MAX_MESSAGE_LENGTH);
  // PostgreSQL's data exceptions (class 22) and Node's argument checks quote the value that they refuse.
  if (/^22[0-9A-Z]{3}$/.test(errorCode(error) ?? "")) return message.replace(/".*/s, '"…"');
  if (errorCode(error)?.startsWith("ERR_")) return maskUrlPasswords(message.replace(/\.? Received .*/s, ""));
  return maskUrlPasswords(message.replace(/, with args beginning with:.*/s, ""));
}
