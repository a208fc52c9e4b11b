import { waitingKeysQuerySchema, waitingKeysSchema } from "@webhookflow/core/api/delivery-keys";
import { listWaitingKeys } from "@webhookflow/db/scheduling/list-waiting-keys";
import { findSubscription } from "@webhookflow/db/subscriptions/read-subscriptions";
import type { Routes } from "../http/api.ts";
import { orNotFound } from "../http/problems.ts";
import { oneSubscription } from "./subscription-routes.ts";

export const waitingKeyRoutes: Routes = (api, { db }) => {
  api.get(
    "/api/subscriptions/:id/keys",
    {
      schema: {
        ...oneSubscription,
        operationId: "listWaitingKeys",
        summary: "List the keys that are furthest behind",
        description:
          "Each key with unfinished deliveries, and what its first one waits for. Empty for a subscription without " +
          "`keyFrom`, `batch` or `delaySeconds`.",
        querystring: waitingKeysQuerySchema,
        response: { 200: waitingKeysSchema },
      },
    },
    async ({ params: { id }, query }) => {
      const { fields } = orNotFound(await findSubscription(db.orm, db.cipher, id), "subscription", id);
      return listWaitingKeys(db, id, fields, query);
    },
  );
};
