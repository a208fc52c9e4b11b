import { storableText } from "@webhookflow/core/content/storable-text";
import { retryAfterMs } from "@webhookflow/core/delivery/retry-schedule";
import type { AttemptLog, SendResult, Tried } from "@webhookflow/core/delivery/send-result";
import type { Subscription } from "@webhookflow/core/model";
import { createEgressPolicy } from "@webhookflow/core/network/egress";
import { isSuccess, NO_RESPONSE } from "@webhookflow/core/network/http-status";
import { loadBody } from "@webhookflow/db/work/load-events";
import { buildRequest } from "@webhookflow/outbound/build-request";
import { createSandbox } from "@webhookflow/sandbox/sandbox";
import type { Delivery } from "./claims.ts";
import { explainStatus } from "./http/explain-failure.ts";
import { channelSecrets, hideSecrets } from "./http/hide-secrets.ts";
import { type Answer, createSender, noAnswer, type OutgoingRequest, type Sender } from "./http/sender.ts";
import { judgeMailAnswer } from "./mail/mail-answer.ts";
import { MailSender } from "./mail/mail-sender.ts";
import { persist, type WorkerContext } from "./worker-context.ts";

const MAX_LOGGED_TEXT = 4096;
/** A transform's error may quote the payload. */
const UNSENDABLE = "The request could not be built; the delivery's log says why";

/** Sends deliveries as signed HTTP requests or as email, and says how each ended in terms that fit both. */
export class Destination {
  readonly #context: WorkerContext;
  readonly #sender: Sender;
  readonly #mailSender: Sender;
  readonly #sandbox = createSandbox();

  constructor(context: WorkerContext) {
    this.#context = context;
    this.#sender = createSender(
      createEgressPolicy(context.settings.egressDeny, context.settings.egressAllow),
    );
    this.#mailSender = new MailSender(context.settings.smtpServer, context.settings.mailFrom);
  }

  /** Null when `mayStart` said no. */
  async send(delivery: Delivery, mayStart: () => boolean): Promise<SendResult | null> {
    const { db, settings, telemetry } = this.#context;
    const { id: deliveryId, eventId, event, subscription, configuration } = delivery;
    const body = event.body ?? (await persist(this.#context, () => loadBody(db, eventId)));
    if (!body) throw new Error(`Event ${eventId} was removed while it was being delivered`);

    const attemptNumber = delivery.attemptCount + 1;
    const [attemptedAt, startedAt] = [new Date(), performance.now()];
    const observation = telemetry.startAttempt({
      eventId,
      deliveryId,
      attemptNumber,
      traceParent: event.traceParent,
      subscription,
      owedSince: delivery.owedSince,
    });
    const request = await buildRequest(
      {
        event: { ...event, body },
        subscription,
        source: configuration.sources.get(event.source),
        installationId: configuration.installationId,
        adminUrl: settings.adminUrl,
        delivery,
        attemptNumber,
        now: attemptedAt,
      },
      this.#sandbox,
    );
    if (request.kind === "skip") {
      observation.end({ outcome: "skipped", responseStatus: NO_RESPONSE, durationMs: 0 });
      return { kind: "skipped", log: null };
    }

    const answer =
      request.kind === "send"
        ? await this.#post(withTraceParent(request, observation.traceParent), subscription, mayStart)
        : noAnswer(request.error);
    if (!answer) return null;
    const log = toLog(answer, attemptedAt, Math.round(performance.now() - startedAt));
    const { responseStatus, durationMs } = log;
    observation.end({
      outcome: isSuccess(responseStatus) ? "delivered" : "failed",
      responseStatus,
      durationMs,
    });
    if (request.kind !== "send") return { kind: "unsendable", log, summary: UNSENDABLE };
    return isMail(request) ? judgeMailAnswer(answer, log) : judgeAnswer(answer, log);
  }

  async #post(
    request: OutgoingRequest,
    subscription: Subscription,
    mayStart: () => boolean,
  ): Promise<Answer | null> {
    let started = true;
    const sender = isMail(request) ? this.#mailSender : this.#sender;
    const answer = await sender.send(request, subscription.timeoutMs, () => {
      started = mayStart();
      return started;
    });
    if (!started) return null;
    return subscription.format === null ? answer : hideSecrets(answer, channelSecrets(subscription));
  }

  async close(): Promise<void> {
    await Promise.all([this.#sender.close(), this.#mailSender.close(), this.#sandbox.close()]);
  }
}

export function judgeAnswer({ responseStatus: status, retryAfter }: Answer, log: AttemptLog): Tried {
  const kind = kindOf(status);
  return {
    kind,
    log,
    retryAfterMs: status === 429 || status === 503 ? retryAfterMs(retryAfter, new Date()) : 0,
    mayBeEventsFault: status === 500,
    // The log's own words for a redirect name its target, which may hold a token.
    summary:
      kind === "delivered" || status === NO_RESPONSE ? (log.error ?? "") : explainStatus(status, undefined),
  };
}

function kindOf(status: number): Tried["kind"] {
  if (isSuccess(status)) return "delivered";
  if (status === 410) return "gone";
  return status === NO_RESPONSE || status === 429 || status >= 500 ? "outage" : "retry";
}

function isMail({ url }: OutgoingRequest): boolean {
  return url.protocol === "mailto:";
}

function withTraceParent(request: OutgoingRequest, traceParent: string | null): OutgoingRequest {
  if (!traceParent) return request;
  const others = request.headers.filter(([name]) => name !== "traceparent");
  return { ...request, headers: [...others, ["traceparent", traceParent]] };
}

function toLog(
  { responseStatus, responseBody, error }: Answer,
  attemptedAt: Date,
  durationMs: number,
): AttemptLog {
  return {
    attemptedAt,
    durationMs,
    responseStatus,
    error: error && storableText(error, MAX_LOGGED_TEXT),
    responseBody: responseBody && storableText(responseBody, MAX_LOGGED_TEXT),
  };
}
