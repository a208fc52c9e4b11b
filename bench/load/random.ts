import { createHash } from "node:crypto";

export interface Random {
  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number;
  shuffle<Item>(items: readonly Item[]): Item[];
}

/** The same seed gives the same numbers. */
export function seededRandom(seed: string | number): Random {
  let drawn = 0;
  const below = (limit: number): number =>
    createHash("sha256").update(`${seed}:${drawn++}`).digest().readUInt32BE() % limit;
  return {
    below,
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: below(2 ** 32) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
