import { spawnSync } from "node:child_process";
import { existsSync, lchownSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { OperatorError } from "@webhookflow/core/operator-error";

export interface Account {
  uid: number;
  gid: number;
}

/**
 * PostgreSQL refuses to run as root, so root runs it as someone else: the folder's present owner, or else
 * `postgres`, or else `nobody`. Any other user runs it as themselves, and gets undefined.
 */
export function chooseAccount(directory: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  if (!existsSync("/proc/self/fd")) {
    throw new OperatorError("PostgreSQL does not run as root on this system. Start again without sudo.");
  }
  const owner = statSync(directory, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const account = findAccount("postgres") ?? findAccount("nobody");
  if (account) return account;
  throw new OperatorError(
    'PostgreSQL does not run as root, and there is no "postgres" or "nobody" account to run it as. ' +
      "Start again as an ordinary user.",
  );
}

/** The folder itself changes hands last, so that an interrupted handover is done again. */
export function handOver(directory: string, account: Account | undefined): void {
  if (!account || statSync(directory).uid === account.uid) return;
  for (const entry of readdirSync(directory, { recursive: true, encoding: "utf8" })) {
    lchownSync(join(directory, entry), account.uid, account.gid);
  }
  lchownSync(directory, account.uid, account.gid);
}

function findAccount(name: string): Account | undefined {
  const [uid, gid] = ["-u", "-g"].map((flag) =>
    Number.parseInt(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout, 10),
  );
  return uid && gid ? { uid, gid } : undefined;
}
