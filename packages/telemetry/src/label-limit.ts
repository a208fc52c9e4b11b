const MAX_VALUES = 1_000;

/** No source can have this name. */
export const OTHER = "(other)";

/** Lets the first thousand names through, so that churn in the configuration cannot grow a scrape for ever. */
export function createLabelLimit(): (name: string) => string {
  const known = new Set<string>();
  return (name) => {
    if (known.size < MAX_VALUES) known.add(name);
    return known.has(name) ? name : OTHER;
  };
}
