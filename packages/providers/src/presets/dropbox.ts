import { textAnswer } from "../answers.ts";
import type { Provider } from "../provider.ts";
import { hmacScheme } from "../schemes/hmac.ts";

export const dropbox: Provider = {
  name: "dropbox",
  label: "Dropbox",
  secret: { label: "App secret", hint: "On the app's Settings tab in the App Console." },
  scheme: () => hmacScheme({ header: "x-dropbox-signature" }),
  // Different changes give identical bodies, so there is no type to read and nothing to deduplicate by.
  eventType: { from: "always files.changed", find: () => "files.changed" },
  openHandshake({ method, query }) {
    const challenge = method === "GET" ? new URLSearchParams(query).get("challenge") : null;
    return challenge === null ? null : textAnswer(challenge);
  },
  sample: (id) => ({ body: { list_folder: { accounts: [`dbid:${id}`] }, delta: { users: [1001] } } }),
};
