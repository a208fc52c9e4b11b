import { storableText } from "@webhookflow/core/content/storable-text";
import type { Source } from "@webhookflow/core/model";
import { recordRejection } from "@webhookflow/db/ingest/record-rejection";
import type { Services } from "@webhookflow/runtime/services";
import type { FastifyRequest } from "fastify";

/** For each source and process. Anyone can send a refused request, so writing them must stay cheap. */
const WRITES_PER_SECOND = 1;
const BURST = 20;
const MAX_HEADER_NAMES = 50;
const MAX_NAME_LENGTH = 100;

export interface Diagnosis {
  reason: string;
  diagnosis: string;
}

/** `diagnose` is only called for a rejection that will be kept. */
export type RejectionLog = (
  source: Source,
  request: FastifyRequest,
  refusal: { status: number; sizeBytes: number | null; diagnose(): Diagnosis },
) => void;

export function createRejectionLog({ db, logger }: Pick<Services, "db" | "logger">): RejectionLog {
  /** By source: when its writes so far will have been paid for at the steady rate. */
  const paidUntil = new Map<number, number>();

  return (source, request, { status, sizeBytes, diagnose }) => {
    const now = Date.now();
    const paid = Math.max(now, paidUntil.get(source.id) ?? 0) + 1000 / WRITES_PER_SECOND;
    if (paid - now > (BURST * 1000) / WRITES_PER_SECOND) return;
    paidUntil.set(source.id, paid);

    recordRejection(db, {
      sourceId: source.id,
      responseStatus: status,
      ...diagnose(),
      remoteAddress: storableText(request.ip ?? "", MAX_NAME_LENGTH) || null,
      sizeBytes,
      headerNames: Object.keys(request.raw.headersDistinct)
        .slice(0, MAX_HEADER_NAMES)
        .map((name) => name.slice(0, MAX_NAME_LENGTH)),
    }).catch((err: unknown) => logger.warn({ err, source: source.name }, "A rejection could not be stored"));
  };
}
