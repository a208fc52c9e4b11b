import createClient from "openapi-fetch";
import type { paths } from "../../generated/openapi.ts";
import type { Schemas } from "./types.ts";

/** A dialog stays open until its request ends, so every request must end. */
const PATIENCE_MS = 45_000;

export const api = createClient<paths>({
  fetch: (request) =>
    fetch(request, { signal: AbortSignal.any([request.signal, AbortSignal.timeout(PATIENCE_MS)]) }),
});

/** A refusal by the API, or by a form before it asks. The status is 0 when nothing answered. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly fields: Record<string, string> = {},
  ) {
    super(message);
  }
}

type Call<Data> = Promise<{ data?: Data; error?: Schemas["Problem"]; response: Response }>;

export interface Page<Item> {
  items: Item[];
  nextCursor: string | undefined;
}

export function byId(id: number): { params: { path: { id: number } } } {
  return { params: { path: { id } } };
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

/** The body of a successful answer. Anything else throws an `ApiError`. */
export async function unwrap<Data>(call: Call<Data>): Promise<Data> {
  const { data, error, response } = await call.catch(() => {
    throw new ApiError("The gateway cannot be reached.", 0);
  });
  if (response.ok) return data as Data;
  throw new ApiError(
    error?.detail ?? `The gateway answered ${response.status}.`,
    response.status,
    error?.errors,
  );
}

export async function unwrapPage<Item>(call: Call<Item[]>): Promise<Page<Item>> {
  const items = await unwrap(call);
  const link = (await call).response.headers.get("link");
  return { items, nextCursor: link?.match(/[?&]cursor=([\w-]+)/)?.[1] };
}

/** Follows a list to its end. */
export async function unwrapAll<Item>(
  list: (query: { limit: number; cursor?: string }) => Call<Item[]>,
): Promise<Item[]> {
  const all: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await unwrapPage(list({ limit: 500, cursor }));
    all.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor);
  return all;
}
