// The obvious way to receive: a query for each step, then a job for the event.
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import postgres from "postgres";
import { createRawServer, isSigned, RECEIVE_PATH, type Receive, serve, setting } from "./shared.ts";

const sql = postgres(setting("DATABASE_URL"), { max: 16 });
const queue = new Queue(setting("QUEUE"), { connection: new Redis(setting("REDIS_URL")) });
const server = createRawServer();

server.post<Receive>(RECEIVE_PATH, async (request, reply) => {
  const { params, headers, body } = request;
  const [source] = await sql`select secret from sources where name = ${params.source}`;
  if (!source) return reply.code(404).send();
  if (!isSigned(request, source.secret)) return reply.code(401).send();

  const externalId = String(headers["x-external-id"]);
  const [first] =
    await sql`select id from events where source = ${params.source} and external_id = ${externalId}`;
  if (first) return { eventId: first.id, duplicate: true };

  const [event] = await sql`
    insert into events (source, event_type, external_id, status, headers, payload)
    values (${params.source}, ${String(headers["x-event-type"])}, ${externalId}, 'RECEIVED', ${sql.json(headers)}, ${body})
    returning id`;
  await queue.add("deliver", { eventId: event?.id }, { removeOnComplete: true });
  return { eventId: event?.id, duplicate: false };
});

await serve(server);
