import type { EventContent, HeaderList, Source } from "@webhookflow/core/model";
import { toMessage } from "./message.ts";
import { generic } from "./presets/generic.ts";
import { profileOf } from "./profile.ts";

/** What the caller of the test route supplies. The rest comes from the provider's sample. */
export interface GivenEvent {
  eventType?: string | undefined;
  /** Names in lower case. */
  headers: HeaderList;
  body?: Buffer | undefined;
}

/** An event as this source's provider would send it. `id` goes wherever the sample has an id. */
export function composeTestEvent(source: Source, given: GivenEvent, id: string, now: Date): EventContent {
  const profile = profileOf(source);
  const sample = (profile?.provider ?? generic).sample(id, now);
  const body =
    given.body ?? Buffer.from(typeof sample.body === "string" ? sample.body : JSON.stringify(sample.body));

  const defaults = new Map(Object.entries({ "content-type": "application/json", ...sample.headers }));
  const [, typeHeader, joined] = /^header:(\S+)( \+ .*)?$/.exec(profile?.eventType.from ?? "") ?? [];
  if (typeHeader && given.eventType) {
    // Of a type such as `issues.opened`, the header holds only the first part.
    const value = joined ? given.eventType.replace(/\..*/s, "") : given.eventType;
    defaults.set(typeHeader, Buffer.from(value).toString("latin1"));
  } else if (typeHeader && given.body) {
    defaults.delete(typeHeader);
  }
  for (const [name] of given.headers) defaults.delete(name);

  const { signatureHeaders = [], secretHeaders = [] } = profile?.scheme ?? {};
  const headers = [...defaults, ...given.headers].filter(
    ([name]) => !signatureHeaders.includes(name) && !secretHeaders.includes(name),
  );
  const message = toMessage({ method: "POST", url: "", query: "", headers, body });
  const eventType = given.eventType ?? profile?.eventType.find(message) ?? "unknown";
  return { source: source.name, eventType, headers, signatureHeaders: [], query: "", body };
}
