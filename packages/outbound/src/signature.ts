import { createHmac } from "node:crypto";

export interface SignedMessage {
  id: string;
  /** Whole seconds since 1970. */
  timestamp: string;
  body: Buffer;
}

export interface DeliveryIdentity {
  id: number;
  /** Random, since a restore or a failover can hand out an id again. Null for a delivery made by version 0.1. */
  salt: string | null;
}

/** The same for every attempt of a delivery, and different for any other delivery of any installation. */
export function messageId(installationId: string, { id, salt }: DeliveryIdentity): string {
  const plain = `msg_${installationId.replaceAll("-", "")}_${id}`;
  return salt === null ? plain : `${plain}_${salt}`;
}

/** A Standard Webhooks `v1` signature under a `whsec_` secret. */
export function sign({ id, timestamp, body }: SignedMessage, secret: string): string {
  const key = Buffer.from(secret.replace(/^whsec_/, ""), "base64");
  return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.`).update(body).digest("base64")}`;
}
