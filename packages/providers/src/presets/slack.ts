import { firstOf, inBody, inPayload, textAt } from "@webhookflow/core/content/finders";
import { EMPTY_ANSWER, jsonAnswer } from "../answers.ts";
import { isCheapToRead } from "../message.ts";
import type { Provider } from "../provider.ts";
import { v0Scheme } from "../schemes/v0.ts";

export const slack: Provider = {
  name: "slack",
  label: "Slack",
  secret: {
    label: "Signing secret",
    hint: "In the app's settings, under Basic Information > App Credentials.",
  },
  scheme: () => v0Scheme("x-slack-signature", "x-slack-request-timestamp"),
  defaults: { toleranceSeconds: 300 },
  eventType: firstOf(inBody("event.type"), inPayload("type"), inBody("command")),
  externalId: inBody("event_id"),
  // Slack's check of the certificate.
  openHandshake(message) {
    const mentioned = isCheapToRead(message) && message.body.includes("ssl_check=1");
    return mentioned && message.content.form()?.ssl_check === "1" ? EMPTY_ANSWER : null;
  },
  signedHandshake({ content }) {
    if (textAt(content.parsed(), "type") !== "url_verification") return null;
    return jsonAnswer({ challenge: textAt(content.parsed(), "challenge") });
  },
  // Slack may show the answer to a command or an interaction to the user.
  answer: ({ content }) => (content.form() ? EMPTY_ANSWER : null),
  sample: (id, now) => ({
    body: {
      type: "event_callback",
      team_id: "T0000000001",
      api_app_id: "A0000000001",
      event_id: `Ev${id}`,
      event_time: Math.floor(now.getTime() / 1000),
      event: {
        type: "app_mention",
        user: "U0000000001",
        channel: "C0000000001",
        text: "<@U0000000002> deploy",
        ts: (now.getTime() / 1000).toFixed(6),
      },
    },
  }),
};
