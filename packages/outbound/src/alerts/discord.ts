import type { Notice } from "./notice.ts";
import { fit } from "./text.ts";

const MAX_CONTENT = 2000;
const MAX_ADVICE = 600;
const SUPPRESS_EMBEDS = 1 << 2;
const MARKUP = /[\\*_~`|[\]<>#]/;

/** A plain message, which a notification shows whole. */
export function toDiscord({ title, message, advice, link }: Notice): object {
  const head = `**${title}:** `;
  const tail = `${advice ? `\n**What to do:** ${fit(advice, MAX_ADVICE, escapeMarkup)}` : ""}\n[${link.label}](<${link.url}>)`;
  return {
    content: head + fit(message, MAX_CONTENT - head.length - tail.length, escapeMarkup) + tail,
    allowed_mentions: { parse: [] },
    flags: SUPPRESS_EMBEDS,
  };
}

/** Unless it is asked to wait, Discord reports success before it has stored the message. */
export function awaitingDiscord(target: URL): URL {
  if (!/^\/api\/(v\d+\/)?webhooks\//.test(target.pathname)) return target;
  const url = new URL(target);
  url.searchParams.set("wait", "true");
  return url;
}

/** Lists and quotes need the start of a line, which a user's text never has. */
function escapeMarkup(character: string): string {
  return MARKUP.test(character) ? `\\${character}` : character;
}
