const REFERENCE = /(?<="#\/components\/schemas\/)[^"]+/g;

/**
 * The generator emits every named schema twice, as `X` and `XInput`. This keeps those that are used, and
 * drops the suffix wherever it tells nothing apart, so that generated clients get plain names.
 */
export function tidyComponents<Document extends { paths?: object; components?: { schemas?: object } }>(
  document: Document,
): Document {
  const all = new Map(
    Object.entries(document.components?.schemas ?? {}).map(([name, schema]) => [
      name,
      JSON.stringify(schema),
    ]),
  );
  const used = new Set(JSON.stringify(document.paths).match(REFERENCE));
  // A set's iterator also visits what is added on the way.
  for (const name of used) for (const inner of all.get(name)?.match(REFERENCE) ?? []) used.add(inner);

  function rename(name: string): string {
    const plain = name.replace(/Input$/, "");
    return used.has(plain) && all.get(plain) !== all.get(name) ? name : plain;
  }

  const schemas = Object.fromEntries(
    [...used].sort().map((name) => [rename(name), JSON.parse(all.get(name) ?? "{}")]),
  );
  const tidied = { ...document, components: { ...document.components, schemas } };
  return JSON.parse(JSON.stringify(tidied).replace(REFERENCE, rename));
}
