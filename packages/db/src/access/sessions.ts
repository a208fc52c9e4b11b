import { and, eq, gt, lt, sql } from "drizzle-orm";
import type { Executor } from "../querying.ts";
import { sessions } from "../schema/access.ts";

/** Clears out expired sessions on its way, so that they need no chore. */
export async function createSession(
  orm: Executor,
  { seconds, ...hashes }: { tokenHash: string; keyHash: string; seconds: number },
): Promise<void> {
  await orm.delete(sessions).where(lt(sessions.expiresAt, sql`now()`));
  await orm.insert(sessions).values({ ...hashes, expiresAt: sql`now() + make_interval(secs => ${seconds})` });
}

export async function findSessionKeyHash(orm: Executor, tokenHash: string): Promise<string | null> {
  const [row] = await orm
    .select()
    .from(sessions)
    .where(and(eq(sessions.tokenHash, tokenHash), gt(sessions.expiresAt, sql`now()`)));
  return row?.keyHash ?? null;
}

export async function deleteSession(orm: Executor, tokenHash: string): Promise<void> {
  await orm.delete(sessions).where(eq(sessions.tokenHash, tokenHash));
}
