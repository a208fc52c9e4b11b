import { basic } from "./presets/basic.ts";
import { bitbucket } from "./presets/bitbucket.ts";
import { discord } from "./presets/discord.ts";
import { dropbox } from "./presets/dropbox.ts";
import { generic } from "./presets/generic.ts";
import { github } from "./presets/github.ts";
import { gitlab } from "./presets/gitlab.ts";
import { hmac } from "./presets/hmac.ts";
import { hubspot } from "./presets/hubspot.ts";
import { lemonSqueezy } from "./presets/lemon-squeezy.ts";
import { linear } from "./presets/linear.ts";
import { mailgun } from "./presets/mailgun.ts";
import { meta } from "./presets/meta.ts";
import { none } from "./presets/none.ts";
import { paddle } from "./presets/paddle.ts";
import { pagerduty } from "./presets/pagerduty.ts";
import { paystack } from "./presets/paystack.ts";
import { razorpay } from "./presets/razorpay.ts";
import { sendgrid } from "./presets/sendgrid.ts";
import { sentry } from "./presets/sentry.ts";
import { shopify } from "./presets/shopify.ts";
import { slack } from "./presets/slack.ts";
import { square } from "./presets/square.ts";
import { standardWebhooks } from "./presets/standard-webhooks.ts";
import { stripe } from "./presets/stripe.ts";
import { telegram } from "./presets/telegram.ts";
import { token } from "./presets/token.ts";
import { twilio } from "./presets/twilio.ts";
import { twitch } from "./presets/twitch.ts";
import { typeform } from "./presets/typeform.ts";
import { zoom } from "./presets/zoom.ts";
import type { Provider } from "./provider.ts";

/** In the order in which they are offered: the default, the presets, then those for any other sender. */
export const PROVIDERS: readonly Provider[] = [
  generic,
  bitbucket,
  discord,
  dropbox,
  github,
  gitlab,
  hubspot,
  lemonSqueezy,
  linear,
  mailgun,
  meta,
  paddle,
  pagerduty,
  paystack,
  razorpay,
  sendgrid,
  sentry,
  shopify,
  slack,
  square,
  standardWebhooks,
  stripe,
  telegram,
  twilio,
  twitch,
  typeform,
  zoom,
  hmac,
  token,
  basic,
  none,
];

export function findProvider(name: string): Provider | undefined {
  return PROVIDERS.find((provider) => provider.name === name);
}
