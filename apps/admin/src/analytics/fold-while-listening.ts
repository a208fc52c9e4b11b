import { foldRollups } from "@webhookflow/db/analytics/fold-rollups";
import { isDatabaseUnavailable } from "@webhookflow/db/connection/unavailable";
import type { Services } from "@webhookflow/runtime/services";
import type { Api } from "../http/api.ts";

const EVERY_MS = 10_000;

/** Workers fold the roll-ups. This keeps analytics and backlog gauges quick while there are no workers. */
export function foldWhileListening(api: Api, services: Services): void {
  let timer: NodeJS.Timeout | undefined;
  let closed = false;

  function foldAfter(ms: number): void {
    if (closed) return;
    timer = setTimeout(async () => {
      const more = await foldRollups(services.db).catch((error: unknown) => {
        if (!closed && !isDatabaseUnavailable(error))
          services.logger.error({ err: error }, "Folding the roll-ups failed");
        return false;
      });
      foldAfter(more ? 0 : EVERY_MS);
    }, ms);
  }

  api.addHook("onListen", async () => foldAfter(0));
  api.addHook("onClose", async () => {
    closed = true;
    clearTimeout(timer);
  });
}
