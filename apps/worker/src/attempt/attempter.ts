import { storableText } from "@webhookflow/core/content/storable-text";
import { hasFlowLimits, rateWindow } from "@webhookflow/core/delivery/flow-control";
import { deliveryJob, exhaustedJob } from "@webhookflow/core/delivery/jobs";
import { isSuccess, judgeAttempt, NO_RESPONSE, type Outcome } from "@webhookflow/core/delivery/outcome";
import type { Configuration, Subscription } from "@webhookflow/core/model";
import { createEgressPolicy } from "@webhookflow/core/network/egress";
import type { DueDelivery } from "@webhookflow/db/delivery/load-deliveries";
import type { AttemptLog } from "@webhookflow/db/delivery/record-attempts";
import { buildRequest } from "@webhookflow/outbound/build-request";
import type { Services } from "@webhookflow/runtime/services";
import { createSandbox } from "@webhookflow/sandbox/sandbox";
import { explainStatus } from "../http/explain-failure.ts";
import { type Answer, createSender, noAnswer, type OutgoingRequest } from "../http/sender.ts";
import type { Store } from "../store.ts";

const MAX_LOGGED_TEXT = 4096;

export interface Attempt {
  delivery: DueDelivery;
  subscription: Subscription;
  configuration: Configuration;
  probe: boolean;
  lastChance: boolean;
}

export interface AttemptResult {
  outcome: Outcome;
  log: AttemptLog | null;
  /** False when a transform skipped or failed the delivery, so that no request went out. */
  sent: boolean;
}

/** Two steps, so that a subscription's window is free again while the result is being written. */
export interface Attempter {
  make(attempt: Attempt): Promise<AttemptResult>;
  record(attempt: Attempt, result: AttemptResult): Promise<void>;
  close(): Promise<void>;
}

export function createAttempter({ settings, queue, telemetry, logger }: Services, store: Store): Attempter {
  const sender = createSender(createEgressPolicy(settings.egressDeny, settings.egressAllow));
  const sandbox = createSandbox();

  async function make({
    delivery,
    subscription,
    configuration,
    probe,
    lastChance,
  }: Attempt): Promise<AttemptResult> {
    const { id: deliveryId, event, failureCount, dueAt } = delivery;
    const attemptNumber = delivery.attemptCount + 1;
    const body = event.body ?? (await store.loadBody(event.id));
    if (!body) throw new Error(`Event ${event.id} was removed while it was being delivered`);

    const attemptedAt = new Date();
    const startedAt = performance.now();
    const { id: eventId, traceParent, receivedAt } = event;
    const observation = telemetry.startAttempt({
      eventId,
      deliveryId,
      attemptNumber,
      traceParent,
      subscription,
      receivedAt,
    });
    const request = await buildRequest(
      {
        event: { ...event, body },
        subscription,
        source: configuration.sources.get(event.source),
        installationId: configuration.installationId,
        deliveryId,
        attemptNumber,
        now: attemptedAt,
      },
      sandbox,
    );
    if (request.kind === "skip") {
      observation.end({ outcome: "skipped", responseStatus: 0, durationMs: 0 });
      return { outcome: { status: "SKIPPED", failureCount, nextAttemptAt: null }, log: null, sent: false };
    }

    const sent = request.kind === "send";
    const answer = sent
      ? await sender.send(withTraceParent(request, observation.traceParent), subscription.timeoutMs)
      : noAnswer(request.error);
    const { responseStatus, retryAfter } = answer;
    const durationMs = Math.round(performance.now() - startedAt);
    const log = toLog(answer, attemptedAt, durationMs, probe);
    observation.end({ outcome: log.success ? "delivered" : "failed", responseStatus, durationMs });

    // A transform that failed would fail again, so it gets no retries.
    const outcome: Outcome = sent
      ? judgeAttempt(
          { subscription, failureCount, dueAt, probe, lastChance, responseStatus, retryAfter },
          new Date(),
          Math.random(),
        )
      : { status: "FAILED", failureCount, nextAttemptAt: null };
    return { outcome, log, sent };
  }

  async function record(
    { delivery, subscription }: Attempt,
    { outcome, log, sent }: AttemptResult,
  ): Promise<void> {
    const { circuitBreaker, rateLimitPerSecond: rate } = subscription;
    const ratePeriodMs = rate === null ? null : rateWindow(rate).periodMs;
    const limited = hasFlowLimits(subscription);
    const applied = await store.record({
      delivery,
      outcome,
      log,
      sent,
      circuitBreaker,
      limited,
      ratePeriodMs,
    });
    if (!applied || !log || log.success) return;

    const { status, nextAttemptAt } = outcome;
    const attemptNumber = delivery.attemptCount + 1;
    const label = {
      deliveryId: delivery.id,
      eventId: delivery.event.id,
      subscriptionName: subscription.name,
    };
    if (status === "PENDING" && nextAttemptAt) {
      void queue.add([deliveryJob({ ...label, attemptNumber: attemptNumber + 1 }, nextAttemptAt)]);
    } else if (status === "FAILED") {
      const reason = publicReason(log, sent);
      logger.warn({ ...label, attemptNumber, reason }, "A delivery has failed for good");
      void queue.add([exhaustedJob({ ...label, attemptNumber }, reason)]);
    }
  }

  return {
    make,
    record,
    async close() {
      await Promise.all([sender.close(), sandbox.close()]);
    },
  };
}

/** For the queue and the process log. A transform's error may quote the payload, and a redirect a token. */
function publicReason({ responseStatus, error }: AttemptLog, sent: boolean): string {
  if (!sent) return "The request could not be built; the delivery's log says why";
  return responseStatus === NO_RESPONSE ? (error ?? "") : explainStatus(responseStatus, undefined);
}

function withTraceParent(request: OutgoingRequest, traceParent: string | null): OutgoingRequest {
  if (!traceParent) return request;
  const others = request.headers.filter(([name]) => name !== "traceparent");
  return { ...request, headers: [...others, ["traceparent", traceParent]] };
}

function toLog(answer: Answer, attemptedAt: Date, durationMs: number, probe: boolean): AttemptLog {
  const { responseStatus, responseBody, error } = answer;
  return {
    attemptedAt,
    durationMs,
    probe,
    responseStatus,
    success: isSuccess(responseStatus),
    error: error && storableText(error, MAX_LOGGED_TEXT),
    responseBody: responseBody && storableText(responseBody, MAX_LOGGED_TEXT),
  };
}
