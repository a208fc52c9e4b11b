import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Below the range from which the system picks ports for outgoing connections. */
const FIRST_PORT = 12_000;
const LAST_PORT = 32_000;

/**
 * A loopback TCP port that no other test run will pick, even while its server is down for a restart.
 * The claim is the UDP port of the same number, which the system frees however this process ends.
 */
export async function reservePort(): Promise<number> {
  for (;;) {
    const port = randomInt(FIRST_PORT, LAST_PORT);
    const claim = createSocket("udp4").bind({ port, address: "127.0.0.1", exclusive: true });
    try {
      await once(claim, "listening");
      const trial = createServer().listen(port, "127.0.0.1");
      await once(trial, "listening");
      await once(trial.close(), "close");
      claim.unref();
      return port;
    } catch (error) {
      claim.close();
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
}

export function isListening(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
