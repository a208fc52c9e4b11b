import type { Notice } from "./notice.ts";
import { fit } from "./text.ts";

const MAX_TEXT = 3000;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** For an incoming webhook. The link is no button, since a button needs an app that answers its clicks. */
export function toSlack({ title, message, advice, link }: Notice): object {
  return {
    // With blocks, this shows only in notifications.
    text: escapeText(`${title}: ${message}`),
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      { type: "header", text: plainText(title) },
      { type: "section", text: plainText(message) },
      ...(advice ? [{ type: "section", text: plainText(advice) }] : []),
      {
        type: "section",
        text: { type: "mrkdwn", text: `<${escapeText(link.url)}|${link.label}>`, verbatim: true },
      },
    ],
  };
}

function plainText(text: string): object {
  return { type: "plain_text", text: escapeText(text), emoji: false };
}

function escapeText(text: string): string {
  return fit(text, MAX_TEXT, (character) => ENTITIES[character] ?? character);
}
