import type { Provider } from "../provider.ts";
import { tokenScheme } from "../schemes/token.ts";
import { generic } from "./generic.ts";

export const token: Provider = {
  ...generic,
  name: "token",
  label: "Token",
  secret: {
    label: "Token",
    hint: "Choose one. The sender puts it in Authorization: Bearer, or in the header that the option names.",
  },
  scheme: ({ header = "authorization", prefix }) => ({
    ...tokenScheme({ header, prefix: prefix ?? (header === "authorization" ? "Bearer " : "") }),
    checkSecret: (secret) =>
      /^\s|\s$|\p{Cc}/u.test(secret)
        ? "must have no control characters and no white space at its ends, which a header cannot carry"
        : null,
  }),
  options: ["prefix"],
  defaults: { header: "authorization" },
};
