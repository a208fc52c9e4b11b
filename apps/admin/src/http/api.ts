import type { Services } from "@webhookflow/runtime/services";
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";

/** A Fastify instance whose requests and answers are typed by each route's zod schemas. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/**
 * Adds one subject's routes. Only handlers may use the services: the routes are also added with none,
 * to print the OpenAPI document.
 */
export type Routes = (api: Api, services: Services) => void;
