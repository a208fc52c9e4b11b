import type { Notice } from "./notice.ts";
import { fit } from "./text.ts";

/** Teams takes about 28 KB, and a character may count as several bytes. */
const MAX_TEXT = 2000;

/** An Adaptive Card, for the webhook of a Teams workflow. */
export function toTeams({ title, isGoodNews, message, advice, link }: Notice): object {
  const color = isGoodNews ? "Good" : "Attention";
  const content = {
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    type: "AdaptiveCard",
    version: "1.2",
    body: [
      { type: "TextBlock", text: title, size: "Medium", weight: "Bolder", color, wrap: true },
      paragraph(message),
      ...(advice ? [paragraph(advice)] : []),
    ],
    actions: [{ type: "Action.OpenUrl", title: link.label, url: link.url }],
  };
  return {
    type: "message",
    attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content }],
  };
}

/** A TextBlock would read Markdown. A TextRun does not. */
function paragraph(text: string): object {
  return { type: "RichTextBlock", inlines: [{ type: "TextRun", text: fit(text, MAX_TEXT) }] };
}
