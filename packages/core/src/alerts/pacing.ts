import type { Alert, News } from "./news.ts";

/** When many subscriptions fail at once, this many alerts of a type go out in a minute. */
export const MAX_ALERTS_A_MINUTE = 20;

type Usage = ReadonlyMap<string, number>;

/** An ending that is owed needs no allowance, since the alert that it answers had one. */
export function hasAllowance({ type, owedTo }: News, sentThisMinute: Usage): boolean {
  return owedTo.length > 0 || roomFor(type, sentThisMinute) > 0;
}

function roomFor(type: string, sentThisMinute: Usage): number {
  return Math.max(0, MAX_ALERTS_A_MINUTE - (sentThisMinute.get(type) ?? 0));
}

/** Fits news into each type's allowance. The last alert takes any rest. */
export function rationAlerts(due: News[], sentThisMinute: Usage): Alert[] {
  const owed = due.filter(({ owedTo }) => owedTo.length > 0);
  const rationed = due.filter(({ owedTo }) => owedTo.length === 0);
  const alerts = [...new Set(rationed.map(({ type }) => type))].flatMap((type) => {
    const room = roomFor(type, sentThisMinute);
    const waiting = rationed.filter((news) => news.type === type);
    const restLike = ({ incident }: News): News[] =>
      waiting.slice(room).filter((other) => other.incident?.status === incident?.status);
    return waiting
      .slice(0, room)
      .map((news, place) => ({ news, others: place === room - 1 ? restLike(news) : [] }));
  });
  return [...owed.map((news) => ({ news, others: [] })), ...alerts];
}
