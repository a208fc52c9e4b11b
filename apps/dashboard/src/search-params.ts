type Search = Record<string, unknown>;

/** The router's own parser reads values as JSON, which would round a long number that someone searches for. */
export function parseSearch(query: string): Search {
  return Object.fromEntries(new URLSearchParams(query));
}

export function stringifySearch(search: Search): string {
  const given = Object.entries(search).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return query && `?${query}`;
}

export function readText(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

export function readId(value: unknown): number | undefined {
  return /^[1-9]\d{0,14}$/.test(String(value)) ? Number(value) : undefined;
}

export function readIds<Name extends string>(...names: Name[]): (search: Search) => { [N in Name]?: number } {
  return (search) =>
    Object.fromEntries(names.map((name) => [name, readId(search[name])])) as { [N in Name]?: number };
}
