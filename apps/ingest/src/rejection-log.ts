import { storableText } from "@webhookflow/core/content/storable-text";
import type { Origin } from "@webhookflow/core/health/source-health";
import type { Source } from "@webhookflow/core/model";
import { recordRejection } from "@webhookflow/db/ingest/record-rejection";
import type { InboundRequest } from "@webhookflow/providers/inspect";
import { judgeOrigin } from "@webhookflow/providers/judge-origin";
import type { Services } from "@webhookflow/runtime/services";
import type { Tallies } from "./tallies.ts";

/** For each source, origin and process. Anyone can send a refused request, so writing them must stay cheap. */
const WRITES_PER_SECOND = 1;
const BURST = 20;
const MAX_HEADER_NAMES = 50;
const MAX_NAME_LENGTH = 100;

export interface Diagnosis {
  reason: string;
  diagnosis: string;
}

export interface Refusal {
  /** Its body is empty if it was not read. */
  inbound: InboundRequest;
  remoteAddress: string | undefined;
  status: number;
  sizeBytes: number | null;
  /** Where the caller knows better than the request shows. */
  origin?: Origin;
  /** Only called for a rejection that will be kept. */
  diagnose(): Diagnosis;
}

/** Counts every refusal, and keeps some. */
export type RejectionLog = (source: Source, refusal: Refusal) => void;

export function createRejectionLog(
  { db, logger }: Pick<Services, "db" | "logger">,
  tallies: Tallies,
): RejectionLog {
  /** When the writes so far will have been paid for at the steady rate. A scanner cannot spend the sender's. */
  const paidUntil = new Map<string, number>();

  return (source, refusal) => {
    const {
      inbound,
      remoteAddress,
      status,
      sizeBytes,
      diagnose,
      origin = judgeOrigin(source, inbound),
    } = refusal;
    tallies.refused(source.id, origin);

    const [account, now] = [`${source.id} ${origin}`, Date.now()];
    const paid = Math.max(now, paidUntil.get(account) ?? 0) + 1000 / WRITES_PER_SECOND;
    if (paid - now > (BURST * 1000) / WRITES_PER_SECOND) return;
    paidUntil.set(account, paid);

    recordRejection(db, {
      sourceId: source.id,
      responseStatus: status,
      ...diagnose(),
      origin,
      remoteAddress: storableText(remoteAddress ?? "", MAX_NAME_LENGTH) || null,
      sizeBytes,
      headerNames: [...new Set(inbound.headers.map(([name]) => name))]
        .slice(0, MAX_HEADER_NAMES)
        .map((name) => name.slice(0, MAX_NAME_LENGTH)),
    }).catch((err: unknown) => logger.warn({ err, source: source.name }, "A rejection could not be stored"));
  };
}
