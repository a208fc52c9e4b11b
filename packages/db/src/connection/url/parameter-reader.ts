import type { Parameters } from "./parse-connection-string.ts";

/** Checks parameters as they are read, and knows which are left over. An empty value counts as none. */
export class ParameterReader {
  readonly #unread: Parameters;

  constructor(parameters: Parameters) {
    this.#unread = new Map(parameters);
  }

  text(name: string): string | undefined {
    const value = this.#unread.get(name);
    this.#unread.delete(name);
    return value || undefined;
  }

  oneOf<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name);
    const choice = choices.find((candidate) => candidate.toLowerCase() === value?.toLowerCase());
    if (value && !choice) throw new Error(`must have one of ${choices.join(", ")} in ${name}`);
    return choice;
  }

  /** Seconds, at most a day. 0 when it is absent or negative. */
  number(name: string): number {
    const value = Number(this.text(name) ?? 0);
    if (Number.isNaN(value)) throw new Error(`must have a number in ${name}`);
    return Math.min(Math.max(value, 0), 86_400);
  }

  rest(): Record<string, string> {
    return Object.fromEntries([...this.#unread].filter(([, value]) => value));
  }
}
