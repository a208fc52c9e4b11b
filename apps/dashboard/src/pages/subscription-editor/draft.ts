import { ApiError } from "../../api/client.ts";
import type { Schemas, Subscription } from "../../api/types.ts";

/** A subscription as its form holds it: whatever is typed is text. */
export interface Draft {
  name: string;
  targetUrl: string;
  format: string;
  routingKey: string;
  active: boolean;
  sources: string[];
  eventTypes: string;
  filter: string;
  transform: string;
  maxRetries: string;
  retryDelaysSeconds: string;
  timeoutMs: string;
  maxConcurrency: string;
  rateLimitPerSecond: string;
  headers: string;
  ordered: boolean;
  circuitBreaker: boolean;
  signAsProvider: boolean;
}

export type Changes = Partial<Schemas["NewSubscription"]>;

export function toDraft(saved?: Subscription): Draft {
  return {
    name: saved?.name ?? "",
    targetUrl: saved?.targetUrl ?? "",
    format: saved?.format ?? "",
    routingKey: saved?.routingKey ?? "",
    active: saved?.active ?? true,
    sources: saved?.sources ?? [],
    eventTypes: saved?.eventTypes.join(", ") ?? "*",
    filter: saved?.filter ? JSON.stringify(saved.filter, null, 2) : "",
    transform: saved?.transform ?? "",
    maxRetries: String(saved?.maxRetries ?? 10),
    retryDelaysSeconds: saved?.retryDelaysSeconds?.join(", ") ?? "",
    timeoutMs: String(saved?.timeoutMs ?? 15_000),
    maxConcurrency: String(saved?.maxConcurrency ?? ""),
    rateLimitPerSecond: String(saved?.rateLimitPerSecond ?? ""),
    headers: Object.entries(saved?.headers ?? {})
      .map(([name, value]) => `${name}: ${value}`)
      .join("\n"),
    ordered: saved?.ordered ?? false,
    circuitBreaker: saved?.circuitBreaker ?? true,
    signAsProvider: saved?.signAsProvider ?? false,
  };
}

/** Each throws a message for its field. A field with no reader is sent as it is. */
const READERS: { [Name in keyof Draft]?: (text: string) => Changes[Name] } = {
  format: unlessBlank((text) => text as Changes["format"]),
  routingKey: unlessBlank((text) => text),
  filter: unlessBlank(readFilter),
  transform: unlessBlank((text) => text),
  maxRetries: readNumber,
  retryDelaysSeconds: unlessBlank((text) => text.split(",").map(readNumber)),
  timeoutMs: readNumber,
  maxConcurrency: unlessBlank(readNumber),
  rateLimitPerSecond: unlessBlank(readNumber),
  headers: readHeaders,
};

/** Only what was edited, so that saving leaves alone what someone else changed meanwhile. Throws an `ApiError`. */
export function readChanges(draft: Partial<Draft>, initial: Draft): Changes {
  const changes: Record<string, unknown> = {};
  const errors: Record<string, string> = {};
  for (const name of Object.keys(draft) as (keyof Draft)[]) {
    const value = draft[name];
    if (value === initial[name]) continue;
    const read = READERS[name];
    try {
      changes[name] = read ? read(String(value)) : value;
    } catch (error) {
      errors[name] = (error as Error).message;
    }
  }
  const faults = Object.entries(errors).map((fault) => fault.join(" "));
  if (faults.length > 0) throw new ApiError(faults.join("; "), 400, errors);
  return changes;
}

function unlessBlank<Value>(read: (text: string) => Value): (text: string) => Value | null {
  return (text) => (text.trim() ? read(text) : null);
}

function readNumber(text: string): number {
  if (!/^\s*-?\d*\.?\d+\s*$/.test(text)) throw new Error("must be written in digits, such as 10 or 0.5");
  return Number(text);
}

function readFilter(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`is not JSON: ${(error as Error).message}`);
  }
}

function readHeaders(text: string): Record<string, string> {
  const headers = new Map<string, string>();
  for (const line of text.split("\n").filter((line) => line.trim())) {
    const [, name, value = ""] = line.match(/^\s*([^:]+?)\s*:(.*)$/) ?? [];
    if (!name) throw new Error("must be one to a line, each as Name: value");
    if (headers.has(name)) throw new Error("must not name a header twice");
    headers.set(name, value.trim());
  }
  return Object.fromEntries(headers);
}
