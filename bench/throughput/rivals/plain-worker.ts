// The obvious way to deliver: load, match, send, log and update, with a query for each.
import { createHmac } from "node:crypto";
import { Worker } from "bullmq";
import { Redis } from "ioredis";
import postgres from "postgres";
import { createRawServer, post, serve, setting } from "./shared.ts";

const sql = postgres(setting("DATABASE_URL"), { max: 16 });

async function deliver(eventId: string): Promise<void> {
  const [event] = await sql`select * from events where id = ${eventId}`;
  if (!event) return;
  const subscriptions = await sql`
    select * from subscriptions where active and event_type in ('*', ${event.event_type})`;

  const statuses = await Promise.all(
    subscriptions.map(async (subscription) => {
      const startedAt = Date.now();
      const signature = createHmac("sha256", subscription.secret).update(event.payload).digest("base64");
      const headers = {
        "x-external-id": event.external_id,
        "x-event-type": event.event_type,
        "x-signature": signature,
      };
      const status = await post(subscription.target_url, headers, event.payload);
      await sql`
        insert into delivery_logs (event_id, subscription_id, response_status, duration_ms)
        values (${eventId}, ${subscription.id}, ${status}, ${Date.now() - startedAt})`;
      return status;
    }),
  );
  const status = statuses.every((code) => code === 200) ? "DELIVERED" : "FAILED";
  await sql`update events set status = ${status} where id = ${eventId}`;
}

const worker = new Worker<{ eventId: string }>(setting("QUEUE"), (job) => deliver(job.data.eventId), {
  connection: new Redis(setting("REDIS_URL"), { maxRetriesPerRequest: null }),
  concurrency: 64,
});
await worker.waitUntilReady();
// The open port tells the benchmark that it is ready.
await serve(createRawServer());
