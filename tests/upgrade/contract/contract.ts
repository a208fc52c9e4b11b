/** What one build offers its callers and what it demands of them, as sentences that two builds can be compared by. */
export class Contract {
  offers = new Set();
  demands = new Map();

  /** Gives the sentence back, for others to build on. */
  offer(sentence) {
    this.offers.add(sentence);
    return sentence;
  }

  /** `subject` is an offer. Of two demands with the same `rule`, the one with the higher `strictness` asks more. */
  demand(subject, rule, strictness = 0) {
    this.demands.set(`${subject} ${rule}`, { subject, strictness });
  }
}

/** What a caller of the earlier build would trip over. Something new may demand what it likes. */
export function findBreaks(earlier, later) {
  const gone = [...earlier.offers].filter((offer) => !later.offers.has(offer));
  const stricter = [...later.demands].filter(
    ([key, { subject, strictness }]) =>
      earlier.offers.has(subject) && strictness > (earlier.demands.get(key)?.strictness ?? -Infinity),
  );
  return [...gone.map((offer) => `gone: ${offer}`), ...stricter.map(([key]) => `new: ${key}`)];
}
