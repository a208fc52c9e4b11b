import type { Scalar } from "yaml";
import { type Expansion, expandReferences, findMangling, referenceTo, ValueFault } from "./references.ts";
import { holdsText, isSecret, type Path, takesReferences } from "./secret-fields.ts";

export interface ScalarValue extends Partial<Omit<Expansion, "text">> {
  value: unknown;
}

/** The value that the writer meant, or a `ValueFault` where YAML would silently give another. */
export function readScalar(node: Scalar, path: Path, environment: NodeJS.ProcessEnv): ScalarValue {
  const { value, source = "" } = node;
  if (value === null) return { value };
  if (typeof value !== "string" && !holdsText(path)) {
    if (typeof value === "number" && !isExact(value, source)) {
      throw new ValueFault("would be read as another number. If it is text, put it in quotes");
    }
    return { value };
  }
  const written = typeof value === "string" ? value : source;
  if (isSecret(path)) checkSecret(node, written);
  if (!takesReferences(path)) return { value: written };
  const { text, ...references } = expandReferences(written, path, environment);
  return { value: text, ...references };
}

function isExact(value: number, source: string): boolean {
  return Number.isFinite(value) && (!/^-?\d+$/.test(source) || String(value) === source);
}

function checkSecret({ type, comment }: Scalar, written: string): void {
  const mangling = findMangling(written);
  if (mangling) throw new ValueFault(`${mangling}. Type it again`);
  if (written !== written.normalize("NFC")) {
    throw new ValueFault(
      "has an accent stored apart from its letter. Type it again, or give it in a variable",
    );
  }
  if (type !== "PLAIN") return;
  if (/^(\$[A-Z_][A-Z\d_]*|\$env:\w+|%[A-Z_][A-Z\d_]*%|\$\(.*\))$/.test(written)) {
    throw new ValueFault(
      `looks like a variable. Write ${referenceTo("NAME")}, or quote it if it is the secret itself`,
    );
  }
  if (comment && /^\S/.test(comment)) {
    throw new ValueFault("is cut short by a #. Quote the value, or put a space after the # of a comment");
  }
}
