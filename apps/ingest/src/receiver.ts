import { storableEventType, storableExternalId } from "@webhookflow/core/content/storable-text";
import { eventsJobs } from "@webhookflow/core/delivery/jobs";
import type { Configuration, Source } from "@webhookflow/core/model";
import { withoutTransportHeaders } from "@webhookflow/core/network/hop-by-hop";
import { findLoop, findReturn } from "@webhookflow/core/routing/loops";
import { matchSubscriptions } from "@webhookflow/core/routing/matching";
import { throttle } from "@webhookflow/core/timing/throttle";
import { acceptEvents, type NewEvent, type Receipt } from "@webhookflow/db/ingest/accept-events";
import { bindNonce } from "@webhookflow/db/ingest/nonces";
import { recordTally } from "@webhookflow/db/ingest/record-tally";
import { diagnoseRefusal } from "@webhookflow/providers/diagnose";
import { type AcceptedEvent, inspectRequest, type ProviderAnswer } from "@webhookflow/providers/inspect";
import { withDiskRoom } from "@webhookflow/runtime/disk";
import type { EarlyRefusal } from "@webhookflow/runtime/http/early-refusals";
import { Problem } from "@webhookflow/runtime/problem";
import type { Services } from "@webhookflow/runtime/services";
import type { FastifyRequest } from "fastify";
import { createBodyReader } from "./body-reader.ts";
import { type EventWriter, groupCommits } from "./group-commit.ts";
import { groupJobs } from "./group-jobs.ts";
import { toInboundRequest } from "./inbound-request.ts";
import { badSignature, cannotStore, unknownSource, wrongMethod } from "./refusals.ts";
import { createRejectionLog, type Diagnosis, type Refusal } from "./rejection-log.ts";
import { Tallies } from "./tallies.ts";
import { diagnoseUnread, sourceNamedIn } from "./unread-requests.ts";

/** A sender waits this long for PostgreSQL, and a little longer for each megabyte. */
const PATIENCE_MS = 2_500;
const PATIENCE_MS_PER_BYTE = 400 / 1e6;
const LOG_FAILURE_EVERY_MS = 5_000;
const UNREAD_STATUSES = [405, 408, 413];

const REUSED_TOKEN: Diagnosis = {
  reason: "token_reused",
  diagnosis:
    "The signature is valid, but its token came before with another body. Someone may have captured it.",
};

const OWN_DELIVERY: Diagnosis = {
  reason: "own_delivery",
  diagnosis: "The request is a delivery of this source's own event. A subscription leads back to its source.",
};

export type Reception =
  | { kind: "event"; receipt: Receipt; answer: ProviderAnswer | null }
  | { kind: "handshake"; answer: ProviderAnswer };

type Cause = Pick<Refusal, "origin" | "diagnose">;

/** A request whose body has been read. */
interface Arrival {
  sourceName: string;
  request: FastifyRequest;
  inbound: ReturnType<typeof toInboundRequest>;
  traceParent: string | null;
  receivedAt: Date;
  /** When its sender gets a 503. */
  deadline: number;
}

/** Takes a sender's request to a committed event: verify, match, commit, enqueue. The route answers 200 after that. */
export class Receiver {
  readonly #services: Services;
  readonly #readBody: ReturnType<typeof createBodyReader>;
  readonly #logRejection: ReturnType<typeof createRejectionLog>;
  readonly #tallies: Tallies;
  readonly #store: EventWriter;

  constructor(services: Services) {
    const { db, queue, settings, logger } = services;
    this.#services = services;
    this.#readBody = createBodyReader(settings);
    this.#tallies = new Tallies(
      (sourceId, tally) => recordTally(db, sourceId, tally),
      throttle(LOG_FAILURE_EVERY_MS, (err: unknown) => logger.warn({ err }, "Refusals could not be counted")),
    );
    this.#logRejection = createRejectionLog(services, this.#tallies);

    const enqueue = groupJobs((events) => queue.add(eventsJobs(events)));
    this.#store = groupCommits(async (version, events, timeoutMs) => {
      const acceptance = await acceptEvents(db, version, events, timeoutMs);
      if (acceptance) enqueue(acceptance.sendable);
      return acceptance?.receipts ?? null;
    });
  }

  async findSource(name: string): Promise<Source> {
    const { configuration: cache } = this.#services;
    const source =
      (await cache.cached()).sources.get(name) ??
      (await within(PATIENCE_MS, cache.fresh())).sources.get(name);
    if (!source) throw unknownSource();
    return source;
  }

  /** Resolves once the event is committed. Throws the `Problem` that the sender should get. */
  async receive(source: Source, request: FastifyRequest, traceParent: string | null): Promise<Reception> {
    const { publicUrl } = this.#services.settings;
    try {
      return await new Promise((resolve, reject) => {
        this.#readBody(request.raw, (body) => {
          const patienceMs = Math.ceil(PATIENCE_MS + body.length * PATIENCE_MS_PER_BYTE);
          const inbound = toInboundRequest(request.raw, publicUrl, body);
          const [receivedAt, deadline] = [new Date(), Date.now() + patienceMs];
          const accepting = this.#accept({
            sourceName: source.name,
            request,
            inbound,
            traceParent,
            receivedAt,
            deadline,
          });
          // The sender is answered at the deadline, but the body counts against the cap until it is let go.
          within(patienceMs, accepting).then(resolve, reject);
          return accepting;
        }).catch(reject);
      });
    } catch (error) {
      if (error instanceof Problem && UNREAD_STATUSES.includes(error.status)) {
        this.#logUnread(source, { head: request.raw, remoteAddress: request.ip, problem: error });
      }
      throw error;
    }
  }

  /** For a request that never reached the route. One that names no source is nobody's rejection. */
  async noteEarlyRefusal(refusal: EarlyRefusal): Promise<void> {
    const name = sourceNamedIn(refusal.head.url ?? "");
    const source = name && (await this.findSource(name).catch(() => null));
    if (source) this.#logUnread(source, refusal);
  }

  close(): Promise<void> {
    return this.#tallies.close();
  }

  /** The usual case needs only the cached configuration: the commit stores nothing if that has changed since. */
  async #accept(arrival: Arrival): Promise<Reception> {
    const cached = await this.#services.configuration.cached();
    const source = cached.sources.get(arrival.sourceName);
    const verdict = source && inspectRequest(source, arrival.inbound, arrival.receivedAt);
    const reception =
      source &&
      verdict?.kind === "event" &&
      (await this.#commit(arrival, cached, source, verdict, cached.version));
    return reception || this.#decideAfresh(arrival);
  }

  /** A refusal must never rest on a stale configuration: some senders disable a webhook on a single 401. */
  async #decideAfresh(arrival: Arrival): Promise<Reception> {
    const { sourceName, inbound, receivedAt } = arrival;
    const fresh = await this.#services.configuration.fresh();
    const source = fresh.sources.get(sourceName);
    if (!source) throw unknownSource();

    const verdict = inspectRequest(source, inbound, receivedAt);
    if (verdict.kind === "handshake") {
      if (verdict.signed) this.#tallies.verified(source.id);
      return verdict;
    }
    if (verdict.kind === "unsupported-method") throw wrongMethod();
    if (verdict.kind === "refused") {
      const loop = findReturn(fresh, { source: sourceName, headers: inbound.headers });
      if (loop) this.#tallies.looped(source.id, loop);
      const cause: Cause = loop
        ? { origin: "stray", diagnose: () => OWN_DELIVERY }
        : { diagnose: () => diagnoseRefusal(source, inbound, receivedAt) };
      throw this.#refuse(arrival, source, cause, verdict.challenge);
    }
    const reception = await this.#commit(arrival, fresh, source, verdict, null);
    if (!reception) throw cannotStore();
    return reception;
  }

  /** Null when nothing was stored, because the configuration is no longer `version` or the deadline has passed. */
  async #commit(
    arrival: Arrival,
    configuration: Configuration,
    source: Source,
    verdict: AcceptedEvent,
    version: number | null,
  ): Promise<Reception | null> {
    const { db, disk } = this.#services;
    const { inbound, traceParent, deadline } = arrival;
    if (verdict.nonce && !(await bindNonce(db, verdict.nonce, inbound.body))) {
      throw this.#refuse(arrival, source, { diagnose: () => REUSED_TOKEN });
    }
    const event = describeEvent(configuration, source, verdict, traceParent);
    // An event that is in a loop is kept, so that nothing is lost, but goes to nobody: they have all had it.
    const loop = findLoop(configuration, event, event.subscriptions);
    if (loop) event.subscriptions = [];
    const receipt = await withDiskRoom(disk, inbound.body.length, () =>
      this.#store({ event, version, deadline }),
    );
    if (!receipt) return null;

    if (loop) this.#tallies.looped(source.id, loop);
    if (receipt.duplicate) this.#tallies.verified(source.id);
    else this.#tallies.stored(source.id);
    return { kind: "event", receipt, answer: verdict.answer };
  }

  #refuse({ request, inbound }: Arrival, source: Source, cause: Cause, challenge?: string): Problem {
    const sizeBytes = inbound.body.length;
    this.#logRejection(source, { inbound, remoteAddress: request.ip, status: 401, sizeBytes, ...cause });
    return badSignature(challenge);
  }

  #logUnread(source: Source, { head, remoteAddress, problem }: EarlyRefusal): void {
    const { publicUrl, maxBodyBytes } = this.#services.settings;
    this.#logRejection(source, {
      inbound: toInboundRequest(head, publicUrl, Buffer.alloc(0)),
      remoteAddress,
      status: problem.status,
      sizeBytes: null,
      diagnose: () => diagnoseUnread(problem, head, maxBodyBytes),
    });
  }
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
