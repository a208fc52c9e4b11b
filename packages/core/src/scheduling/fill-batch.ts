import type { Offer } from "./offers.ts";
import { MAX_BATCH_BYTES } from "./rules.ts";

/** About what an item takes beside its body. The sender measures the real size. */
const ITEM_BYTES = 256;

export interface Filling {
  members: Offer[];
  isFull: boolean;
}

/** Takes the first offer of each key, then the second of each, and so on. */
export function fillBatch(offersByKey: Offer[][], maxSize: number): Filling {
  const members: Offer[] = [];
  let bytes = 0;
  let lines = offersByKey;
  for (let place = 0; lines.length > 0; place++) {
    lines = lines.filter((offers) => offers.length > place);
    for (const offer of lines.flatMap((offers) => offers[place] ?? [])) {
      bytes += offer.delivery.sizeBytes + ITEM_BYTES;
      if (bytes > MAX_BATCH_BYTES && members.length > 0) return { members, isFull: true };
      if (members.push(offer) === maxSize || bytes >= MAX_BATCH_BYTES) return { members, isFull: true };
    }
  }
  return { members, isFull: false };
}
