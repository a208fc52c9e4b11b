import { once } from "node:events";
import { createServer } from "node:net";
import { explainListenError } from "@webhookflow/runtime/server";

/** Tells of a taken port at once, instead of after a database has been created and migrated. */
export async function checkPort(host: string, port: number, setting: "PORT" | "ADMIN_PORT"): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen({ host, port }), "listening");
  } catch (error) {
    throw explainListenError(error, host, port, setting);
  }
  await once(probe.close(), "close");
}
