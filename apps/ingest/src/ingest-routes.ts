import { throttle } from "@webhookflow/core/timing/throttle";
import type { ProviderAnswer } from "@webhookflow/providers/inspect";
import { onEarlyRefusal } from "@webhookflow/runtime/http/early-refusals";
import { Problem, sendProblem } from "@webhookflow/runtime/problem";
import type { Services } from "@webhookflow/runtime/services";
import type { ReceiptResult } from "@webhookflow/telemetry/observations";
import type { FastifyInstance, FastifyReply } from "fastify";
import { Receiver, type Reception } from "./receiver.ts";
import { cannotStore } from "./refusals.ts";

const LOG_OUTAGE_EVERY_MS = 5_000;

const OUTCOME_BY_STATUS: Record<number, ReceiptResult["outcome"]> = {
  404: "unknown_source",
  408: "timeout",
  413: "too_large",
  503: "unavailable",
};

export async function ingestRoutes(
  server: FastifyInstance,
  { services }: { services: Services },
): Promise<void> {
  const { telemetry, logger } = services;
  const receiver = new Receiver(services);
  const logOutage = throttle(LOG_OUTAGE_EVERY_MS, (err: unknown) =>
    logger.error({ err }, "Events cannot be stored, and their senders get 503"),
  );
  await services.configuration.fresh();
  onEarlyRefusal(server.server, (refusal) => void receiver.noteEarlyRefusal(refusal));
  server.addHook("onClose", () => receiver.close());

  // The body is opaque bytes, which the receiver reads itself.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser("*", (_request, _stream, done) => done(null));

  server.route<{ Params: { source: string } }>({
    method: ["GET", "POST"],
    url: "/api/events/receive/:source",
    onRequest(request, _reply, done) {
      // Fastify would answer 415 to a malformed one. The receiver finds it in the raw headers.
      request.raw.headers["content-type"] = undefined;
      done();
    },
    async handler(request, reply) {
      const observation = telemetry.startReceipt(request.headers.traceparent?.toString());
      let source: string | null = null;
      try {
        const found = await receiver.findSource(request.params.source);
        source = found.name;
        const reception = await receiver.receive(found, request, observation.traceParent);
        observation.end({ source, ...outcomeOf(reception) });
        return answer(reply, reception);
      } catch (error) {
        if (!(error instanceof Problem)) logOutage(error);
        const problem = error instanceof Problem ? error : cannotStore();
        observation.end({ source, outcome: OUTCOME_BY_STATUS[problem.status] ?? "refused" });
        return sendProblem(reply, problem);
      }
    },
  });
}

function outcomeOf(reception: Reception): Omit<ReceiptResult, "source"> {
  if (reception.kind === "handshake") return { outcome: "handshake" };
  const { eventId, duplicate } = reception.receipt;
  return { outcome: duplicate ? "duplicate" : "accepted", eventId };
}

function answer(reply: FastifyReply, reception: Reception): FastifyReply {
  if (reception.kind === "handshake") return answerAsRequired(reply, reception.answer);
  if (reception.answer) return answerAsRequired(reply, reception.answer);
  const { eventId, duplicate } = reception.receipt;
  const message = duplicate ? "Event already accepted" : "Event accepted";
  return reply.send({ eventId, status: "RECEIVED", message, duplicate });
}

function answerAsRequired(reply: FastifyReply, { status, headers, body }: ProviderAnswer): FastifyReply {
  // Written directly: Fastify drops the content type of a 204, and Discord insists on one.
  reply.hijack();
  reply.raw.statusCode = status;
  reply.raw.setHeaders(new Map(Object.entries(headers))).end(body);
  return reply;
}
