import { storableEventType, storableExternalId } from "@webhookflow/core/content/storable-text";
import type { Configuration, Source } from "@webhookflow/core/model";
import { withoutTransportHeaders } from "@webhookflow/core/network/hop-by-hop";
import { matchSubscriptions } from "@webhookflow/core/routing/matching";
import type { NewEvent, Receipt } from "@webhookflow/db/ingest/accept-events";
import { bindNonce } from "@webhookflow/db/ingest/nonces";
import { diagnoseRefusal } from "@webhookflow/providers/diagnose";
import { type AcceptedEvent, inspectRequest, type ProviderAnswer } from "@webhookflow/providers/inspect";
import { withDiskRoom } from "@webhookflow/runtime/disk";
import { Problem } from "@webhookflow/runtime/problem";
import type { Services } from "@webhookflow/runtime/services";
import type { FastifyRequest } from "fastify";
import { createBodyReader } from "./body-reader.ts";
import { createEventWriter } from "./event-writer.ts";
import { toInboundRequest } from "./inbound-request.ts";
import { badSignature, cannotStore, unknownSource, wrongMethod } from "./refusals.ts";
import { createRejectionLog, type Diagnosis } from "./rejection-log.ts";

/** A sender waits this long for PostgreSQL, and a little longer for each megabyte. */
const PATIENCE_MS = 2_500;
const PATIENCE_MS_PER_BYTE = 400 / 1e6;

const REUSED_TOKEN: Diagnosis = {
  reason: "token_reused",
  diagnosis:
    "The signature is valid, but its token came before with another body. Someone may have captured it.",
};

export type Reception =
  | { kind: "event"; receipt: Receipt; answer: ProviderAnswer | null }
  | { kind: "handshake"; answer: ProviderAnswer };

export interface Receiver {
  findSource(name: string): Promise<Source>;
  /** Resolves once the event is committed. Throws the `Problem` that the sender should get. */
  receive(source: Source, request: FastifyRequest, traceParent: string | null): Promise<Reception>;
}

export function createReceiver(services: Services): Receiver {
  const { db, configuration: cache, settings } = services;
  const readBody = createBodyReader(settings);
  const writeEvent = createEventWriter(services);
  const logRejection = createRejectionLog(services);

  /**
   * First with the cached configuration, whose version the commit checks. Anything else that it leads to, a
   * refusal above all, is decided again with a fresh one: some senders disable a webhook on a single 401.
   */
  async function accept(
    name: string,
    request: FastifyRequest,
    body: Buffer,
    traceParent: string | null,
    deadline: number,
  ): Promise<Reception> {
    const inbound = toInboundRequest(request.raw, settings.publicUrl, body);
    const now = new Date();

    for (const fresh of [false, true]) {
      const configuration = await (fresh ? cache.fresh() : cache.cached());
      const source = configuration.sources.get(name);
      const verdict = source && inspectRequest(source, inbound, now);
      if (!fresh && verdict?.kind !== "event") continue;
      if (!source || !verdict) throw unknownSource();

      const refuse = (diagnose: () => Diagnosis): Problem => {
        logRejection(source, request, { status: 401, sizeBytes: body.length, diagnose });
        return badSignature(verdict.kind === "refused" ? verdict.challenge : undefined);
      };
      if (verdict.kind === "handshake") return verdict;
      if (verdict.kind === "unsupported-method") throw wrongMethod();
      if (verdict.kind === "refused") throw refuse(() => diagnoseRefusal(source, inbound, now));
      if (verdict.nonce && !(await bindNonce(db, verdict.nonce, body))) throw refuse(() => REUSED_TOKEN);

      const event = describeEvent(configuration, source, verdict, traceParent);
      const write = { event, version: fresh ? null : configuration.version, deadline };
      const receipt = await withDiskRoom(services.disk, body.length, () => writeEvent(write));
      if (receipt) return { kind: "event", receipt, answer: verdict.answer };
    }
    throw cannotStore();
  }

  return {
    async findSource(name) {
      const source =
        (await cache.cached()).sources.get(name) ??
        (await within(PATIENCE_MS, cache.fresh())).sources.get(name);
      if (!source) throw unknownSource();
      return source;
    },
    async receive(source, request, traceParent) {
      try {
        return await new Promise((resolve, reject) => {
          readBody(request.raw, (body) => {
            const patienceMs = Math.ceil(PATIENCE_MS + body.length * PATIENCE_MS_PER_BYTE);
            const accepting = accept(source.name, request, body, traceParent, Date.now() + patienceMs);
            // The sender is answered at the deadline, but the body counts against the cap until it is let go.
            within(patienceMs, accepting).then(resolve, reject);
            return accepting;
          }).catch(reject);
        });
      } catch (error) {
        if (error instanceof Problem && error.status === 413) {
          const diagnosis = `The body is larger than MAX_BODY_BYTES, which is ${settings.maxBodyBytes}.`;
          logRejection(source, request, {
            status: 413,
            sizeBytes: null,
            diagnose: () => ({ reason: "body_too_large", diagnosis }),
          });
        }
        throw error;
      }
    },
  };
}

function describeEvent(
  configuration: Configuration,
  source: Source,
  verdict: AcceptedEvent,
  traceParent: string | null,
): NewEvent {
  const event: NewEvent = {
    source: source.name,
    eventType: storableEventType(verdict.eventType),
    externalId: storableExternalId(verdict.externalId),
    headers: withoutTransportHeaders(verdict.headers),
    signatureHeaders: verdict.signatureHeaders,
    query: verdict.query,
    body: verdict.body,
    test: false,
    traceParent,
    subscriptions: [],
  };
  event.subscriptions = matchSubscriptions(configuration, event);
  return event;
}

function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`PostgreSQL gave no answer in ${ms} ms`)), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
