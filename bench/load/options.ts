/** A command-line value that has to be a whole number. */
export function wholeNumber(flag: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`--${flag} must be a whole number, ${least} or more`);
}

/** A comma-separated list, every item of which has to be known. */
export function listOf<Name extends string>(flag: string, text: string, known: readonly Name[]): Name[] {
  return text.split(",").map((item) => {
    const name = known.find((candidate) => candidate === item);
    if (!name) throw new Error(`--${flag} takes ${known.join(", ")}; not "${item}"`);
    return name;
  });
}
