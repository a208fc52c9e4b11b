import { OperatorError } from "@webhookflow/core/operator-error";
import type { Api } from "./api.ts";

export type Kind = "source" | "subscription" | "key";

export interface Named {
  id: number;
  name: string;
}

const MOST_SUGGESTED = 20;

/** Lists a kind once, and returns how to find one of them by its name, or else by its id. */
export async function directoryOf(api: Api, kind: Kind): Promise<(name: string) => Named> {
  const all = await api.list<Named>(`/api/${kind}s`);
  return (name) => {
    const found = all.find((one) => one.name === name) ?? all.find(({ id }) => String(id) === name);
    if (found) return found;
    const names = all.slice(0, MOST_SUGGESTED).map((one) => JSON.stringify(one.name));
    if (all.length > MOST_SUGGESTED) names.push("…");
    const creator = kind === "key" ? "keys create" : "apply";
    const advice =
      names.length > 0 ? `Choose from ${names.join(", ")}.` : `Create it with \`webhookflow ${creator}\`.`;
    throw new OperatorError(`There is no ${kind} named ${JSON.stringify(name)}. ${advice}`);
  };
}

export async function findByName(api: Api, kind: Kind, name: string): Promise<Named> {
  return (await directoryOf(api, kind))(name);
}
