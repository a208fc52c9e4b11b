import { OperatorError } from "@webhookflow/core/operator-error";
import { askHolder } from "./folder-lock.ts";

export interface LocalGateway {
  /** Of the management API, with no slash at the end. */
  url: string;
  adminKey: string;
  databaseUrl: string;
}

/** What the process that holds a data folder says of itself. `gateway` is missing until it serves. */
export interface Holder {
  pid: number;
  gateway?: LocalGateway | undefined;
}

/** The gateway that is running on this data folder now, if any. It is asked, so the answer is never stale. */
export async function findLocalGateway(dataDir: string): Promise<LocalGateway | undefined> {
  return (await findHolder(dataDir))?.gateway;
}

export async function findHolder(dataDir: string): Promise<Holder | undefined> {
  try {
    const answer = await askHolder(dataDir);
    return answer === undefined ? undefined : JSON.parse(answer);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    if (code !== "EACCES") throw error;
    throw new OperatorError(`The data folder ${dataDir} belongs to another user. Run this as that user.`);
  }
}
