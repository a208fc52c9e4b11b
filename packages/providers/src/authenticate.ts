import type { Message } from "./message.ts";
import type { Profile } from "./profile.ts";
import type { Proof, Refusal } from "./provider.ts";
import { isRefusal } from "./refusals.ts";

export interface Authenticated extends Proof {
  /** The one that matched. */
  secret: string;
}

/** Accepts a message that any of the secrets has signed, recently enough. */
export function authenticate(
  { provider, scheme, options }: Profile,
  message: Message,
  secrets: string[],
  now: Date,
): Authenticated | Refusal {
  if (provider.secret === null) return { signedAt: null, secret: "" };
  let refusal: Refusal | undefined;
  for (const secret of secrets) {
    const outcome = scheme.verify(message, secret);
    if (!isRefusal(outcome))
      return checkAge(outcome, options.toleranceSeconds, now) ?? { secret, ...outcome };
    refusal ??= outcome;
  }
  return refusal ?? { reason: "source_misconfigured", diagnosis: "This source has no secret." };
}

function checkAge({ signedAt }: Proof, toleranceSeconds: number | undefined, now: Date): Refusal | null {
  if (signedAt === null || !toleranceSeconds) return null;
  const ageSeconds = Math.trunc((now.getTime() - signedAt) / 1000);
  if (Math.abs(ageSeconds) <= toleranceSeconds) return null;
  const distance = ageSeconds > 0 ? `${ageSeconds} s old` : `${-ageSeconds} s in the future`;
  return {
    reason: "timestamp_out_of_range",
    diagnosis: `The signature is right, but its timestamp is ${distance}, and toleranceSeconds is ${toleranceSeconds}. Check the gateway's clock; otherwise the request was delayed or replayed.`,
  };
}
