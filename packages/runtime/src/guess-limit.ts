import { setTimeout as sleep } from "node:timers/promises";
import { Problem } from "./problem.ts";

const FREE_GUESSES = 20;
const FORGET_AFTER_MS = 60_000;
const TURN_MS = 100;
const LONGEST_WAIT_MS = 5_000;
const MAX_REMEMBERED = 10_000;

export interface GuessLimit {
  /** Runs `check` for a key that `address` presented, when its turn comes. Null means a wrong key. */
  attempt<Found>(address: string, keyHash: string, check: () => Promise<Found | null>): Promise<Found | null>;
}

/**
 * Refusing an address outright would let anyone behind the same proxy lock the operators out, and a 429
 * for wrong keys alone would slow no guesser. So past its free guesses an address has ten keys checked a
 * second, right or wrong, and a key that has worked from there before skips the line.
 */
export function createGuessLimit(): GuessLimit {
  const guessers = new Map<string, { wrong: number; lastWrongAt: number; nextTurnAt: number }>();
  const proven = new Map<string, true>();

  async function waitForTurn(address: string): Promise<void> {
    const guesser = guessers.get(address);
    const now = Date.now();
    if (guesser && now - guesser.lastWrongAt > FORGET_AFTER_MS) guessers.delete(address);
    else if (guesser && guesser.wrong >= FREE_GUESSES) {
      const wait = Math.max(0, guesser.nextTurnAt - now);
      if (wait > LONGEST_WAIT_MS) throw tooManyGuesses();
      guesser.nextTurnAt = now + wait + TURN_MS;
      await sleep(wait);
    }
  }

  return {
    async attempt(address, keyHash, check) {
      const pair = `${address} ${keyHash}`;
      if (!proven.has(pair)) await waitForTurn(address);
      const found = await check();
      if (found !== null) {
        remember(proven, pair, true);
        return found;
      }
      proven.delete(pair);
      const { wrong = 0, nextTurnAt = 0 } = guessers.get(address) ?? {};
      remember(guessers, address, { wrong: wrong + 1, lastWrongAt: Date.now(), nextTurnAt });
      if (wrong >= FREE_GUESSES) throw tooManyGuesses();
      return null;
    },
  };
}

/** A map keeps the order of insertion, so its first entry is the one unused for longest. */
function remember<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
  const [oldest] = map.keys();
  if (map.size > MAX_REMEMBERED && oldest !== undefined) map.delete(oldest);
}

function tooManyGuesses(): Problem {
  return new Problem(429, "Too many wrong API keys have come from this address. Check the key.", {
    headers: { "retry-after": String(FORGET_AFTER_MS / 1000) },
  });
}
