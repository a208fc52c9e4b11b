import { findProvider } from "./registry.ts";

type Mistake = [pattern: RegExp, what: string];

/** Credentials that sit beside the signing secret on a provider's pages, and get pasted in its place. */
const MISTAKES: Record<string, Mistake[]> = {
  bitbucket: [[/^AT(BB|CTT|ATT)[\w=-]{20}/, "an Atlassian token or app password"]],
  dropbox: [[/^sl\./, "a Dropbox access token"]],
  github: [
    [/^(gh[pousr]_|github_pat_)/, "a GitHub access token"],
    [/^-----BEGIN /, "a private key"],
  ],
  gitlab: [[/^gl(pat|dt|rt|ptt|oas|cbt)-/, "a GitLab access token"]],
  hubspot: [[/^pat-[a-z]{2}\d-/, "a HubSpot access token"]],
  "lemon-squeezy": [[/^eyJ[\w-]+\.[\w-]+\./, "a Lemon Squeezy API key"]],
  linear: [[/^lin_(api|oauth)_/, "a Linear API key or access token"]],
  mailgun: [[/^pubkey-/, "Mailgun's public validation key"]],
  meta: [[/^(EAA\w{30}|\d+\|)/, "a Meta access token"]],
  paddle: [
    [/^pdl_(live|sdbx)_apikey_/, "a Paddle API key"],
    [/^ntfset_/, "the destination's id"],
  ],
  paystack: [[/^pk_(live|test)_/, "Paystack's public key"]],
  razorpay: [[/^rzp_(live|test)_/, "a Razorpay key id"]],
  sentry: [[/^sntry[su]_/, "a Sentry auth token"]],
  shopify: [[/^shp(at|ca|pa|ua)_/, "a Shopify access token"]],
  slack: [[/^(xox[a-z][.-]|xapp-)/, "a Slack token"]],
  square: [[/^(EAAA[\w-]{40}|(sandbox-)?sq0[a-z]{3}-)/, "a Square access token or application credential"]],
  "standard-webhooks": [[/^(sk|re)[_-]/, "an API key"]],
  stripe: [
    [/^[srp]k_/, "a Stripe API key"],
    [/^we_/, "the endpoint's id"],
  ],
  twilio: [[/^(AC|SK)[\da-f]{32}$/, "a Twilio SID"]],
  typeform: [[/^tfp_/, "a Typeform access token"]],
};

/** Where the provider makes the secret, and always in one form. */
const FORMS: Record<string, [pattern: RegExp, fault: string]> = {
  paddle: [/^pdl_ntfset_/, "does not start with pdl_ntfset_"],
  paystack: [/^sk_/, "does not start with sk_"],
  slack: [/^[\da-f]{32}$/, "is not 32 hexadecimal digits"],
  stripe: [/^whsec_/, "does not start with whsec_"],
};

/** Slips of copying, with any provider. */
const SLIPS: [pattern: RegExp, fault: string][] = [
  [/^\s|\s$/, "starts or ends with white space, which counts as part of it"],
  [/^["'`‘“].*["'`’”]$/s, "is in quotation marks, which count as part of it"],
  [/\p{Cf}/u, "holds an invisible character"],
  [
    /^(\$\{\w+\}|\$[A-Z_]{4,}|<[\w -]+>)$|(\.{3}|…|[*•]{4})$/,
    "looks like a placeholder, or a secret that was shown only in part",
  ],
];

/**
 * Why this is unlikely to be what the sender signs with, to follow the word "secretKey"; else null. It quotes nothing
 * of the secret. A doubt is no error, since a provider may change its forms and a test may use any secret.
 */
export function doubtSecret(providerName: string, secret: string): string | null {
  const provider = findProvider(providerName);
  if (!provider?.secret) return null;
  const { label, hint } = provider.secret;
  const remedy = `Requests will be refused unless it is the "${label}". ${hint}`;

  const bare = secret.replace(/^[\s"'`‘“]+/, "");
  const mistake = MISTAKES[providerName]?.find(([pattern]) => pattern.test(bare));
  if (mistake) return `looks like ${mistake[1]}. ${remedy}`;
  // A public key is parsed, and its line breaks do no harm.
  const slip = secret.startsWith("-----") ? undefined : SLIPS.find(([pattern]) => pattern.test(secret));
  if (slip) return `${slip[1]}.`;
  const form = FORMS[providerName];
  return form && !form[0].test(secret) ? `${form[1]}. ${remedy}` : null;
}
