import type { BackendName } from "./backend.ts";

type Reasons = [symptom: RegExp, reason: string][];

export const PAUSED =
  "The queue is paused. Resume it in Bull Board; to hold deliveries, pause a subscription.";

const MAX_QUOTED_LENGTH = 200;
const NO_ANSWER = /timed? ?out|ETIMEDOUT/i;

/** By the error's code and message. The first that matches is given. */
const REDIS_REASONS: Reasons = [
  [
    /sentinels are unreachable.*(WRONGPASS|NOAUTH|NOPERM)/,
    "The sentinels refuse the password. Give theirs as ?sentinelPassword= in REDIS_URL.",
  ],
  [
    /sentinels are unreachable.*(No such master|unknown command)|sentinels are unreachable[^:]*$/,
    "No sentinel knows the master that REDIS_URL names. Correct the master's name, or the sentinels' ports.",
  ],
  [
    /sentinels are unreachable/,
    "No sentinel answers. Start one, or correct the hosts and ports in REDIS_URL.",
  ],
  [/WRONGPASS|NOAUTH|invalid password/, "Redis refuses the user or password. Correct them in REDIS_URL."],
  [
    /NOPERM|user executing the script|ACL failure/,
    "Redis's ACL denies a command or key that the queue needs. Give the user in REDIS_URL " +
      "`~{webhookflow:* +@all -@dangerous`.",
  ],
  [
    /READONLY|MASTERDOWN|UNBLOCKED/,
    "Redis is a read-only replica. Promote it, or point REDIS_URL at the primary.",
  ],
  [/\bOOM\b/, "Redis has reached its maxmemory. Free some of its memory, or raise the limit."],
  [/MISCONF/, "Redis refuses writes because it cannot save to its disk. Its log says why."],
  [
    /NOREPLICAS/,
    "Redis refuses writes because too few of its replicas are connected. Start them, or lower min-replicas-to-write.",
  ],
  [/\bLOADING\b/, "Redis is loading its data. Wait until it has finished."],
  [/\bBUSY\b/, "Redis is busy with a script. Wait for it, or end it with SCRIPT KILL."],
  [/max number of clients/, "Redis has too many clients. Close some, or raise maxclients."],
  [/DENIED/, "Redis is in protected mode. Give it a password, and put that in REDIS_URL."],
  [/CLUSTERDOWN/, "The Redis cluster is down. Start its missing nodes."],
  [/^ ?MOVED /, "This Redis is part of a cluster. Begin REDIS_URL with redis+cluster://."],
  [/cluster support disabled/, "This Redis is not a cluster. Begin REDIS_URL with redis://."],
  [
    /unknown command .eval/i,
    "The server at REDIS_URL runs no scripts. If it is a sentinel, use redis+sentinel://host:26379/master-name.",
  ],
  [
    /Protocol error|RESP type|queue state error|unknown command/,
    "What answers at REDIS_URL is not Redis. Correct the host and port.",
  ],
  [
    /CERT|SSL|TLS/,
    "The TLS connection to Redis failed. Check that REDIS_URL's port has TLS; name a private CA in NODE_EXTRA_CA_CERTS.",
  ],
  [/ENOTFOUND|EAI_AGAIN/, "The host name in REDIS_URL does not resolve. Correct it, or check DNS."],
  [
    NO_ANSWER,
    "Redis does not answer in time. Check that it is not frozen, paused or cut off, and that REDIS_URL leads to it, with rediss:// only for TLS.",
  ],
  [
    /ECONN|EPIPE|UNREACH|Connection is closed|isn't (writeable|ready)|slots cache|startup nodes/,
    "Redis does not answer. Start it, or correct the host, port and scheme (rediss for TLS) in REDIS_URL.",
  ],
];

const POSTGRES_REASONS: Reasons = [
  [
    /^(42P01|42883|3F000)|schema.*(version|migrat|initiali)/i,
    "The queue's tables are missing, or closed to the role in DATABASE_URL. Run `webhookflow migrate`.",
  ],
  [
    /^42501/,
    "The role in DATABASE_URL may not use the queue's tables. Run `webhookflow migrate` with " +
      "MIGRATION_DATABASE_URL, which grants it that.",
  ],
  [/^55P03/, "Another session has locked the queue's tables. Find it in pg_locks, and end it."],
  [/^25006|recovery is in progress/, "PostgreSQL is read-only. Point DATABASE_URL at the primary."],
  [/^53100/, "PostgreSQL's disk is full. Free some space."],
  [/^53300/, "PostgreSQL has no connection left for the queue. Raise max_connections, or set REDIS_URL."],
  [
    new RegExp(
      `${NO_ANSWER.source}|^(57P|08|CONNECT)|ECONN|EPIPE|UNREACH|ENOTFOUND|Connection terminated`,
      "i",
    ),
    "PostgreSQL does not answer the queue. Check that it is running, and not overloaded or cut off.",
  ],
];

/** A sentence or two for the operator: what keeps the queue from working, and what to do. */
export function explainFailure(backend: BackendName, error: unknown): string {
  const symptom = describeSymptom(error);
  const reasons = backend === "redis" ? REDIS_REASONS : POSTGRES_REASONS;
  const known = reasons.find(([pattern]) => pattern.test(symptom));
  const server = backend === "redis" ? "Redis" : "PostgreSQL";
  return (
    known?.[1] ??
    `The queue fails with "${symptom.trim().slice(0, MAX_QUOTED_LENGTH)}". Check ${server}'s log.`
  );
}

export function explainStalledConsumer(backend: BackendName, lastError: unknown): string {
  const cause = lastError
    ? explainFailure(backend, lastError)
    : "If that goes on, check the network to the queue.";
  return `This worker has stopped taking jobs, and is connecting again. ${cause}`;
}

function describeSymptom(error: unknown): string {
  if (!(error instanceof Error)) return "";
  // A cluster's error says only that no node would do.
  if ("lastNodeError" in error && error.lastNodeError) return describeSymptom(error.lastNodeError);
  const code = "code" in error && typeof error.code === "string" ? error.code : "";
  // Redis quotes the arguments of a command that it does not know, and a password may be among them.
  return `${code} ${error.message.replace(/,? with args beginning with.*/s, "")}`;
}
