import { findHeader } from "@webhookflow/core/model";
import type { Scheme } from "../provider.ts";
import { malformedHeader, missingHeader, SECRET_MISMATCH } from "../refusals.ts";
import { sameSecret } from "./compare.ts";

interface TokenRecipe {
  header: string;
  /** Matched in either case, as HTTP's authentication schemes are. */
  prefix?: string;
  matches?(token: string, secret: string): boolean;
}

/** The sender shows the secret itself, so there is nothing to sign and nothing that may be kept. */
export function tokenScheme({ header, prefix = "", matches = isSecret }: TokenRecipe): Scheme {
  return {
    signatureHeaders: [],
    secretHeaders: [header],
    verify({ headers }, secret) {
      const value = findHeader(headers, header);
      if (!value) return missingHeader(header);
      if (!value.toLowerCase().startsWith(prefix.toLowerCase())) {
        return malformedHeader(header, `${prefix.trim()} and the credential`);
      }
      return matches(value.slice(prefix.length).replace(/^ +/, ""), secret)
        ? { signedAt: null }
        : SECRET_MISMATCH;
    },
  };
}

function isSecret(token: string, secret: string): boolean {
  return sameSecret(Buffer.from(token, "latin1"), secret);
}
