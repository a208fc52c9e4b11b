import { alertTestSchema } from "@webhookflow/core/api/alert-tests";
import { ALERT_SOURCE } from "@webhookflow/core/model";
import { findSubscription } from "@webhookflow/db/subscriptions/read-subscriptions";
import { Problem } from "@webhookflow/runtime/problem";
import { audit } from "../audit/audit.ts";
import type { Routes } from "../http/api.ts";
import { orNotFound } from "../http/problems.ts";
import { oneSubscription } from "../subscriptions/subscription-routes.ts";
import { sendTestAlert } from "./send-test-alert.ts";

export const alertTestRoutes: Routes = (api, services) => {
  api.post(
    "/api/subscriptions/:id/test",
    {
      schema: {
        ...oneSubscription,
        operationId: "sendTestAlert",
        summary: "Send a sample alert, and show what was answered",
        description:
          "Only this subscription gets it, whatever its patterns, filter and `active` say. It waits up to 30 seconds " +
          "for the first attempt, and is not retried. On PagerDuty it is then resolved.",
        response: { 200: alertTestSchema },
      },
    },
    async (request) => {
      const { db, configuration } = services;
      const { id } = request.params;
      const { state } = orNotFound(await findSubscription(db.orm, db.cipher, id), "subscription", id);
      const subscription = orNotFound(
        (await configuration.fresh()).subscriptions.get(id),
        "subscription",
        id,
      );
      if (!subscription.sources.includes(ALERT_SOURCE))
        throw new Problem(409, `It gets no alerts, since ${ALERT_SOURCE} is not among its sources.`);
      if (state.pausedAt) throw new Problem(409, "It is paused, so nothing is sent to it. Resume it first.");

      await audit(db.orm, request, "subscription.tested", { id, name: subscription.name });
      return sendTestAlert(services, subscription);
    },
  );
};
