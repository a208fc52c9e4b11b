import type { Refusal } from "./provider.ts";

export function isRefusal(outcome: object): outcome is Refusal {
  return "reason" in outcome;
}

export function missingHeader(name: string): Refusal {
  return {
    reason: "signature_missing",
    diagnosis: `The header ${name} is missing. Check that the sender has a secret, and that no proxy removes the header.`,
  };
}

export function malformedHeader(name: string, expected: string): Refusal {
  return { reason: "signature_malformed", diagnosis: `The header ${name} should hold ${expected}.` };
}

export const SIGNATURE_MISMATCH: Refusal = {
  reason: "signature_mismatch",
  diagnosis:
    "The signature does not match. The sender has another secret than this source, or the request was changed on its way.",
};

export const TOO_COSTLY_TO_READ: Refusal = {
  reason: "signature_malformed",
  diagnosis:
    "This provider's signature is checked by parsing the body, which must be uncompressed and at most 256 KiB.",
};

export const SECRET_MISMATCH: Refusal = {
  reason: "signature_mismatch",
  diagnosis: "The credential in the request is not this source's secret.",
};
