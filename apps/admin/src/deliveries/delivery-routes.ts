import { deliveryListQuerySchema, deliveryLogSchema, deliverySchema } from "@webhookflow/core/api/deliveries";
import { idParamsSchema } from "@webhookflow/core/api/fields";
import { pageQuerySchema } from "@webhookflow/core/api/pagination";
import { listDeliveries } from "@webhookflow/db/history/list-deliveries";
import { listDeliveryLogs } from "@webhookflow/db/history/list-delivery-logs";
import { findDelivery } from "@webhookflow/db/history/read-deliveries";
import type { Routes } from "../http/api.ts";
import { linkPage } from "../http/link-page.ts";
import { orNotFound } from "../http/problems.ts";

const tags = ["Deliveries"];

export const deliveryRoutes: Routes = (api, { db }) => {
  api.get(
    "/api/deliveries",
    {
      schema: {
        operationId: "listDeliveries",
        summary: "List deliveries",
        tags,
        querystring: deliveryListQuerySchema,
        response: { 200: deliverySchema.array() },
      },
    },
    async (request, reply) => linkPage(reply, await listDeliveries(db.orm, request.query)),
  );

  api.get(
    "/api/deliveries/:id",
    {
      schema: {
        operationId: "getDelivery",
        summary: "Show a delivery",
        tags,
        params: idParamsSchema,
        response: { 200: deliverySchema },
      },
    },
    async ({ params: { id } }) => orNotFound(await findDelivery(db.orm, id), "delivery", id),
  );

  api.get(
    "/api/deliveries/:id/logs",
    {
      schema: {
        operationId: "listDeliveryLogs",
        summary: "List a delivery's attempts",
        tags,
        params: idParamsSchema,
        querystring: pageQuerySchema,
        response: { 200: deliveryLogSchema.array() },
      },
    },
    async ({ params: { id }, query }, reply) => {
      const { eventId } = orNotFound(await findDelivery(db.orm, id), "delivery", id);
      return linkPage(reply, await listDeliveryLogs(db.orm, { eventId, deliveryId: id }, query));
    },
  );
};
