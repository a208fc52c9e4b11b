import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { http } from "@webhookflow/testkit/api-client";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect } from "vitest";

export async function times(count, action) {
  for (let index = 0; index < count; index++) await action(index);
}

export function sceneOf(gateway) {
  const urlOf = (source) => `${gateway.ingestUrl}/api/events/receive/${source.name}`;
  const healthOf = async (source) => (await gateway.api.get(`/api/sources/${source.id}`)).body.health;
  const until = (read, expected) =>
    waitFor(async () => {
      const value = await read();
      expect(value).toMatchObject(expected);
      return value;
    });
  const incidentsOf = async (source, status = "open") =>
    (await gateway.api.get(`/api/incidents?status=${status}&sourceId=${source.id}`)).body;
  const rejectionsOf = async (source) =>
    (await gateway.api.get(`/api/sources/${source.id}/rejections?limit=100`)).body;

  return {
    urlOf,
    healthOf,
    rejectionsOf,
    incidentsOf,
    untilHealth: (source, expected) => until(() => healthOf(source), expected),
    untilRejections: (source, expected) => until(() => rejectionsOf(source), expected),
    untilIncidents: (source, expected) => until(() => incidentsOf(source), expected),
    untilCounted: (source, count) =>
      until(
        async () => [
          ...(await gateway.sql`select sum(count)::int as count from webhookflow.refusal_runs where source_id = ${source.id}`),
        ],
        [{ count }],
      ),
    post: (source, headers = {}, body = '{"a":1}') => http(urlOf(source), { method: "POST", headers, body }),

    /** Stores an event so many minutes ago, for each of `minutes`. */
    seedEvents: (source, minutes, test = false) => gateway.sql`
      insert into webhookflow.events (source, event_type, status, size_bytes, test, received_at)
      select ${source.name}, 'seeded', 'IGNORED', 0, ${test}, now() - ago * interval '1 minute'
      from unnest(${minutes}::float8[]) as ago`,

    /** Sends each piece as a packet of its own, and resolves with the status. */
    async sendRaw(...pieces) {
      const socket = connect({ host: "127.0.0.1", port: gateway.ingests[0].port, noDelay: true });
      const answer = new Promise((resolve, reject) => socket.once("data", resolve).on("error", reject));
      for (const piece of pieces) {
        socket.write(piece);
        await sleep(20);
      }
      const status = Number(String(await answer).split(" ")[1]);
      socket.destroy();
      return status;
    },
  };
}
