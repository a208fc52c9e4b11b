import type { Alert, News } from "./news.ts";

/** When many subscriptions fail at once, this many alerts of a type go out in a minute. */
export const MAX_ALERTS_A_MINUTE = 20;

/**
 * Fits news into each type's allowance. With none left it waits; the last alert takes any rest. An ending that is owed
 * needs no allowance, since the alert that it answers had one.
 */
export function rationAlerts(due: News[], sentThisMinute: ReadonlyMap<string, number>): Alert[] {
  const owed = due.filter(({ owedTo }) => owedTo.length > 0);
  const rationed = due.filter(({ owedTo }) => owedTo.length === 0);
  const alerts = [...new Set(rationed.map(({ type }) => type))].flatMap((type) => {
    const room = Math.max(0, MAX_ALERTS_A_MINUTE - (sentThisMinute.get(type) ?? 0));
    const waiting = rationed.filter((news) => news.type === type);
    const restLike = ({ incident }: News): News[] =>
      waiting.slice(room).filter((other) => other.incident?.status === incident?.status);
    return waiting
      .slice(0, room)
      .map((news, place) => ({ news, others: place === room - 1 ? restLike(news) : [] }));
  });
  return [...owed.map((news) => ({ news, others: [] })), ...alerts];
}
