// The usual mistakes in a condition on one field. Each looks at what the event has there, and gives the condition that
// was probably meant.
import { asNumber, hasOperator } from "../filter.ts";

export interface Mended {
  condition: unknown;
  reason: string;
}

type Slip = (condition: unknown, found: unknown, holds: (condition: unknown) => boolean) => Mended | null;

const COMPARISONS = ["$eq", "$ne", "$in", "$nin", "$all", "$gt", "$gte", "$lt", "$lte"];
const NUMERIC_ONLY = ["$gt", "$gte", "$lt", "$lte", "$mod"];

const listAsValue: Slip = (condition, _found, holds) =>
  Array.isArray(condition) && holds({ $in: condition })
    ? {
        condition: { $in: condition },
        reason: "A list must equal the whole value. For one of several, use $in.",
      }
    : null;

const starAsValue: Slip = (condition, _found, holds) =>
  typeof condition === "string" && holds({ $glob: condition })
    ? { condition: { $glob: condition }, reason: "A * is a pattern only under $glob." }
    : null;

const numberAgainstText: Slip = (condition, found) => {
  if (typeof found !== "string" || asNumber(found) === null) return null;
  const operators = hasOperator(condition) ? condition : { $eq: condition };
  const operands = Object.entries(operators).flatMap(([name, operand]) =>
    isNumeric(name) ? operand : [undefined],
  );
  if (!operands.every((operand) => typeof operand === "number")) return null;
  const reason = "That is text, which is never compared with a number.";
  // As text, "9" is above "10" and "243.00" is not "243".
  const needsNumber =
    Object.keys(operators).some((name) => NUMERIC_ONLY.includes(name)) || String(asNumber(found)) !== found;
  return { reason, condition: needsNumber ? { $asNumber: operators } : mapOperands(condition, String) };
};

const textAgainstNumber: Slip = (condition, found) =>
  typeof found === "number"
    ? rewrite(condition, "That is a number, which is never compared with text.", (operand) => {
        const number = asNumber(operand);
        return typeof number === "number" ? number : operand;
      })
    : null;

const otherSpelling: Slip = (condition, found, holds) => {
  const spell = (value: unknown): string => String(value).trim().toLowerCase();
  if (typeof found === "object") return null;
  const value = typeof found === "bigint" ? String(found) : found;
  const isText = typeof found === "string";
  const mended = rewrite(
    condition,
    isText
      ? "Text must be the same in type, letter case and spaces."
      : "That is not text, so it is written without quotes.",
    (operand) => (typeof operand !== "object" && spell(operand) === spell(found) ? value : operand),
  );
  return mended && holds(mended.condition) ? mended : null;
};

const patternInOtherCase: Slip = (condition, _found, holds) => {
  if (!hasOperator(condition) || typeof condition.$glob !== "string") return null;
  const spellings = [condition.$glob.toLowerCase(), condition.$glob.toUpperCase()];
  const mended = spellings.map(($glob) => ({ ...condition, $glob })).find(holds);
  return mended ? { condition: mended, reason: "Letter case counts in a pattern." } : null;
};

export const SLIPS: Slip[] = [
  listAsValue,
  starAsValue,
  numberAgainstText,
  textAgainstNumber,
  otherSpelling,
  patternInOtherCase,
];

function isNumeric(operator: string): boolean {
  return COMPARISONS.includes(operator) || NUMERIC_ONLY.includes(operator);
}

/** Null if `change` changes nothing. */
function rewrite(condition: unknown, reason: string, change: (operand: unknown) => unknown): Mended | null {
  const changed = mapOperands(condition, change);
  return JSON.stringify(changed) === JSON.stringify(condition) ? null : { condition: changed, reason };
}

function mapOperands(condition: unknown, change: (operand: unknown) => unknown): unknown {
  const apply = (operand: unknown): unknown =>
    Array.isArray(operand) ? operand.map((one) => change(one)) : change(operand);
  if (!hasOperator(condition)) return apply(condition);
  return Object.fromEntries(
    Object.entries(condition).map(([name, operand]) => [
      name,
      COMPARISONS.includes(name) ? apply(operand) : operand,
    ]),
  );
}
