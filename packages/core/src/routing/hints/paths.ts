import { nearestName } from "../../content/nearest-name.ts";
import type { EventView } from "../event-view.ts";
import { isObject } from "../filter.ts";

/** How much of a body is searched for a field that a filter has misplaced. */
const MAX_FIELDS = 5_000;
const INDEX = /^\d+$/;

/** What a dotted path reaches. Through an array, that is each element's value. */
export function valuesAt(view: EventView, path: string): unknown[] {
  return path.split(".").reduce(stepInto, [view]);
}

/** Paths that the event has, and that may have been meant by this one, likeliest first. */
export function findSimilarPaths(view: EventView, path: string): string[] {
  const name = path.slice(path.lastIndexOf(".") + 1);
  const elsewhere = INDEX.test(name) ? [] : listBodyPaths(view).filter((other) => other.endsWith(`.${name}`));
  const similar = [respell(view, path), `body.${path}`, ...elsewhere];
  return similar.filter((other) => other !== path && valuesAt(view, other).length > 0);
}

function stepInto(values: unknown[], key: string): unknown[] {
  return values
    .flatMap((value) => (Array.isArray(value) && !INDEX.test(key) ? value : [value]))
    .flatMap((value) =>
      typeof value === "object" && value !== null && Object.hasOwn(value, key)
        ? [Reflect.get(value, key)]
        : [],
    );
}

/** Replaces each part that the event lacks with the nearest one that it has there. */
function respell(view: EventView, path: string): string {
  let values: unknown[] = [view];
  const keys = path.split(".").map((given) => {
    const isPresent = stepInto(values, given).length > 0;
    const key = isPresent ? given : (nearestName(given, keysOf(values)) ?? given);
    values = stepInto(values, key);
    return key;
  });
  return keys.join(".");
}

/** Those that a dotted path can name. */
function keysOf(values: unknown[]): string[] {
  const keys = values.flat().flatMap((value) => (isObject(value) ? Object.keys(value) : []));
  return [...new Set(keys)].filter(isPathPart).slice(0, MAX_FIELDS);
}

export function isPathPart(key: string): boolean {
  return key !== "" && !key.includes(".") && !key.startsWith("$");
}

/** Shallowest first. Of an array, only the first element is looked at. */
function listBodyPaths({ body }: EventView): string[] {
  const fields: [path: string, value: unknown][] = [["body", body]];
  for (const [path, value] of fields) {
    const inner = [Array.isArray(value) ? value[0] : value];
    for (const key of keysOf(inner)) fields.push([`${path}.${key}`, stepInto(inner, key)[0]]);
    if (fields.length >= MAX_FIELDS) break;
  }
  return fields.map(([path]) => path);
}
