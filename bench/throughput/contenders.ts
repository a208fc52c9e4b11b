import { fileURLToPath } from "node:url";
import { findLocalGateway } from "@webhookflow/embedded/local-gateway";
import { startChild } from "@webhookflow/testkit/child";
import { startCommand } from "@webhookflow/testkit/command";
import { connectSql, createDatabase } from "@webhookflow/testkit/databases";
import { type Gateway, type GatewayOptions, startGateway } from "@webhookflow/testkit/gateway";
import { createGatewayClient, type GatewayClient } from "@webhookflow/testkit/gateway-client";
import { isListening, reservePort } from "@webhookflow/testkit/ports";
import type { TestPostgres } from "@webhookflow/testkit/postgres";
import type { TestRedis } from "@webhookflow/testkit/redis";
import type { Release } from "@webhookflow/testkit/releases";
import type { Defer } from "@webhookflow/testkit/scope";
import { createScratchFolder } from "@webhookflow/testkit/scratch-folder";
import { startServerProcess } from "@webhookflow/testkit/server-process";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { SOURCE } from "../load/payloads.ts";
import { createSender, type Sender } from "../load/sender.ts";
import type { Sink } from "../load/sink.ts";
import type { Program, Rivals } from "./against.ts";

/** The servers that all contenders share, the options of the run, and the way to end what a row starts. */
export interface Arena {
  postgres: TestPostgres;
  redis: TestRedis;
  rounds: number;
  rivals: Rivals;
  snapshotSeconds: number;
  /** A row's count of events, made smaller for a trial. */
  scaled(count: number): number;
  defer: Defer;
}

export interface Contender {
  sender: Sender;
}

export interface GatewayContender extends Contender {
  gateway: Gateway;
}

export interface SubscribedContender extends GatewayContender {
  subscriptionId: number;
}

/** Today's build and then each one among the rivals. */
export async function eachBuild<Result>(
  { rivals }: Arena,
  start: (release?: Release) => Promise<Result>,
): Promise<Record<string, Result>> {
  const results: Record<string, Result> = { WebhookFlow: await start() };
  for (const [name, build] of Object.entries(rivals.builds)) results[name] = await start(build);
  return results;
}

/** Those of `wanted` that are among the rivals. */
export async function otherPrograms(
  arena: Arena,
  targets: string[],
  wanted: Program[],
): Promise<Record<string, Contender>> {
  const started: Record<string, Contender> = {};
  for (const name of wanted) {
    if (arena.rivals.programs.includes(name))
      started[name] = await { plain, forwarder }[name](arena, targets);
  }
  return started;
}

function contender(url: string, defer: Defer): Contender {
  const sender = createSender(url);
  defer(sender.close);
  return { sender };
}

async function configure(client: GatewayClient, targets: string[]): Promise<void> {
  await client.createSource(SOURCE);
  for (const targetUrl of targets) await client.createSubscription({ targetUrl });
}

export async function webhookflow(
  { postgres, redis, defer }: Arena,
  targets: string[],
  options: GatewayOptions = {},
): Promise<GatewayContender> {
  const gateway = await startGateway({ postgres, redis, ...options });
  defer(() => gateway.stop().then(() => dropDatabase(postgres, gateway.databaseUrl)));
  await configure(gateway, targets);
  return { ...contender(gateway.ingestUrl, defer), gateway };
}

/** Today's build, with one subscription that has these fields. */
export async function subscribed(
  arena: Arena,
  { targets }: Sink,
  fields: Record<string, unknown> = {},
): Promise<SubscribedContender> {
  const started = await webhookflow(arena, []);
  const { id } = await started.gateway.createSubscription({ targetUrl: `${targets[0]}`, ...fields });
  return { ...started, subscriptionId: id };
}

/** So that its vacuuming and its files do not weigh on later rows. */
async function dropDatabase(postgres: TestPostgres, url: string): Promise<void> {
  const sql = connectSql(postgres.url);
  await sql`drop database ${sql(new URL(url).pathname.slice(1))} with (force)`.finally(() => sql.end());
}

/** `webhookflow start` with no settings: its own PostgreSQL, which is also the queue. */
export async function embedded({ defer }: Arena, targets: string[], release?: Release): Promise<Contender> {
  const folder = createScratchFolder("bench");
  defer(folder.remove);
  const settings = { PORT: await reservePort(), DATA_DIR: folder.path };
  const child = startCommand(["start"], { settings, release });
  defer(() => {
    child.signal("SIGTERM");
    return child.exited;
  });
  const { url, adminKey } = await waitFor(() => findLocalGateway(folder.path));
  await configure(createGatewayClient({ ingestUrl: url, adminUrl: url, adminKey }), targets);
  return contender(url, defer);
}

async function plain({ postgres, redis, defer }: Arena, targets: string[]): Promise<Contender> {
  const { name, url, sql, drop } = await createDatabase(postgres.url);
  defer(drop);
  await sql.file(rivalFile("plain-schema.sql"));
  await sql`insert into sources (name, secret) values (${SOURCE.name}, ${SOURCE.secretKey})`;
  for (const target of targets) {
    await sql`insert into subscriptions (target_url, event_type, secret) values (${target}, '*', ${SOURCE.secretKey})`;
  }
  const settings = { DATABASE_URL: url, REDIS_URL: redis.url, QUEUE: name };
  await startRival("plain-worker.ts", settings, defer);
  const ingest = await startRival("plain-ingest.ts", settings, defer);
  return contender(ingest.url, defer);
}

export async function forwarder({ defer }: Arena, targets: string[]): Promise<Contender & { pid: number }> {
  const { url, pid } = await startRival("forwarder.ts", { TARGETS: targets.join(",") }, defer);
  return { ...contender(url, defer), pid };
}

const rivalFile = (name: string): string => fileURLToPath(new URL(`rivals/${name}`, import.meta.url));

async function startRival(
  file: string,
  settings: Record<string, string>,
  defer: Defer,
): Promise<{ url: string; pid: number }> {
  const port = await reservePort();
  const args = ["--import", import.meta.resolve("tsx"), rivalFile(file)];
  const server = await startServerProcess(
    file,
    () => startChild(process.execPath, args, { env: { ...settings, PORT: String(port) } }),
    () => isListening(port),
  );
  defer(server.kill);
  return { url: `http://127.0.0.1:${port}`, pid: server.pid };
}
