import type { Notice } from "./notice.ts";
import { fit } from "./text.ts";

const MAX_SUBJECT = 150;

/** Plain text only, so there is no markup to escape. */
export function toMail({ title, about, message, advice, link }: Notice): { subject: string; text: string } {
  const paragraphs = [message, ...(advice ? [advice] : []), `${link.label}: ${link.url}`];
  return {
    subject: fit(`[WebhookFlow] ${title}${about ? `: ${about}` : ""}`, MAX_SUBJECT),
    text: `${paragraphs.join("\n\n")}\n`,
  };
}
