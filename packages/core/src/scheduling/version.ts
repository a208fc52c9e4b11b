/** A longer one counts as no version, so that a sender cannot make each comparison costly. */
const MAX_LENGTH = 10_000;

const NUMBER = /^([+-]?)(\d+)(?:\.(\d+))?(?:e([+-]?\d{1,15}))?$/i;
const TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

/** Added to a time's seconds since 1970, so that none is negative. */
const BEFORE_YEAR_ZERO = 1e11;

/** `sign × 0.digits × 10^exponent`, with no zero at either end of the digits. */
interface Decimal {
  sign: number;
  digits: string;
  exponent: number;
}

interface Version extends Decimal {
  kind: "number" | "time";
}

export function isVersion(text: string): boolean {
  return parseVersion(text) !== null;
}

/** Exact at any size. A number and a time cannot be compared, so neither is older. */
export function isOlder(version: string | null, than: string | null): boolean {
  const [a, b] = [version && parseVersion(version), than && parseVersion(than)];
  if (!a || !b || a.kind !== b.kind) return false;
  if (a.sign !== b.sign) return a.sign < b.sign;
  return a.sign > 0 ? isSmaller(a, b) : isSmaller(b, a);
}

function isSmaller(a: Decimal, b: Decimal): boolean {
  return a.exponent === b.exponent ? a.digits < b.digits : a.exponent < b.exponent;
}

function parseVersion(text: string): Version | null {
  if (text.length > MAX_LENGTH) return null;
  const number = NUMBER.exec(text);
  if (!number) return parseTime(text);
  const [, sign, whole = "", fraction = "", exponent = "0"] = number;
  return { kind: "number", ...toDecimal(sign === "-" ? -1 : 1, whole, fraction, Number(exponent)) };
}

/** A time with no offset is in UTC. */
function parseTime(text: string): Version | null {
  const time = TIME.exec(text);
  if (!time) return null;
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "", sign, ...offset] =
    time;
  const date = `${year}-${month}-${day}`;
  const ms = Date.parse(`${date}T${hour}:${minute}:00Z`);
  // `Date` takes 31 February for a day in March.
  if (Number.isNaN(ms) || !new Date(ms).toISOString().startsWith(date) || Number(second) > 60) return null;
  const offsetSeconds = (sign === "-" ? -60 : 60) * (60 * Number(offset[0] ?? 0) + Number(offset[1] ?? 0));
  const seconds = BEFORE_YEAR_ZERO + ms / 1000 + Number(second) - offsetSeconds;
  return { kind: "time", ...toDecimal(1, String(seconds), fraction, 0) };
}

function toDecimal(sign: number, whole: string, fraction: string, exponent: number): Decimal {
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", exponent: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end -= 1;
  return { sign, digits: all.slice(start, end), exponent: exponent + whole.length - start };
}
