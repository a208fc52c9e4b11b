import pg from "pg";

/**
 * pg reports a broken connection twice: to the query, and as an event that ends the process if nothing
 * listens. Neither BullMQ nor the pool listens while a client is borrowed.
 */
export class PostgresClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on("error", () => {});
  }
}
