import type { Provider } from "../provider.ts";
import { sameSecret } from "../schemes/compare.ts";
import { tokenScheme } from "../schemes/token.ts";
import { generic } from "./generic.ts";

export const basic: Provider = {
  ...generic,
  name: "basic",
  label: "Basic authentication",
  secret: {
    label: "Password",
    hint: "Choose one, and set the option username. Or give both here, as user:password.",
  },
  scheme: ({ username }) => ({
    ...tokenScheme({
      header: "authorization",
      prefix: "Basic ",
      matches: (token, secret) =>
        sameSecret(Buffer.from(token, "base64"), username ? `${username}:${secret}` : secret),
    }),
    challenge: 'Basic realm="WebhookFlow"',
    checkSecret: (secret) =>
      username || secret.includes(":") ? null : "must be user:password, unless the option username is set",
  }),
  options: ["username"],
};
