import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { reservePort } from "@webhookflow/testkit/ports";
import { startTestRedis, startTestRedisCluster, startTestRedisSentinel } from "@webhookflow/testkit/redis";
import { startRelay } from "@webhookflow/testkit/relay";
import { describeWith } from "@webhookflow/testkit/vitest/suites";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { expect, test, vi } from "vitest";
import { closedLater, SOON, someJob, watchQueue } from "./watched-queue.ts";

// These mostly wait.
vi.setConfig({ maxConcurrency: 12 });

const run =
  (...commands) =>
  async (redis) => {
    for (const command of commands) await redis.command(...command.split(" "));
  };
const inBackground =
  (...command) =>
  (redis) =>
    void redis.command(...command).catch(() => {});

async function failToSave(redis) {
  const [, folder] = await redis.command("CONFIG", "GET", "dir");
  await redis.command("CONFIG", "SET", "save", "3600 1");
  rmSync(folder, { recursive: true });
  await redis.command("BGSAVE");
}

async function loadSlowly(redis) {
  await run("DEBUG POPULATE 2000 key 1024", "CONFIG SET key-load-delay 50000")(redis);
  inBackground("DEBUG", "RELOAD")(redis);
}

const FAULTS = {
  down: [/does not answer\. Start it/, (redis) => redis.kill(), (redis) => redis.start()],
  frozen: [/frozen/, (redis) => redis.signal("SIGSTOP"), (redis) => redis.signal("SIGCONT")],
  "a replica": [
    /read-only replica/,
    async (redis) => redis.command("REPLICAOF", "127.0.0.1", await reservePort()),
    run("REPLICAOF NO ONE"),
  ],
  full: [/maxmemory/, run("CONFIG SET maxmemory 1"), run("CONFIG SET maxmemory 0")],
  "unable to save": [/cannot save/, failToSave, run("CONFIG SET stop-writes-on-bgsave-error no")],
  "short of replicas": [
    /too few of its replicas/,
    run("CONFIG SET min-replicas-to-write 1"),
    run("CONFIG SET min-replicas-to-write 0"),
  ],
  loading: [/loading/, loadSlowly, (redis) => redis.kill().then(redis.start)],
  "busy with a script": [/busy/, inBackground("EVAL", "while true do end", 0), run("SCRIPT KILL")],
  "pausing writes": [/paused/, run("CLIENT PAUSE 60000 WRITE"), run("CLIENT UNPAUSE")],
  "given another password": [
    /refuses the user or password/,
    run("ACL SETUSER app resetpass >other", "CLIENT KILL USER app"),
    run("ACL SETUSER app >secret"),
  ],
  "denying scripts": [/ACL/, run("ACL SETUSER app -@scripting"), run("ACL SETUSER app +@scripting")],
  "denying the keys": [/ACL/, run("ACL SETUSER app resetkeys ~other:*"), run("ACL SETUSER app allkeys")],
  "denying the wait for jobs": [
    /stopped taking jobs.*ACL/,
    run("ACL SETUSER app -bzpopmin"),
    run("ACL SETUSER app +bzpopmin"),
  ],
};

const SETTINGS = {
  "busy-reply-threshold": 100,
  "enable-debug-command": "yes",
  "loading-process-events-interval-bytes": 1024,
  rdbcompression: "no",
};

/** As the user that the docs describe, who may not run INFO. */
async function startRedisWithUser(context) {
  const redis = await closedLater(context, startTestRedis({ settings: SETTINGS }));
  const addUser = () => run("ACL SETUSER app on >secret ~{webhookflow:* +@all -@dangerous")(redis);
  await addUser();
  const { start } = redis;
  redis.start = () => start().then(addUser);
  return { redis, redisUrl: redis.url.replace("redis://", "valkey://app:secret@") };
}

async function startBehindRelay(context) {
  const redis = await closedLater(context, startTestRedis());
  const relay = await closedLater(context, startRelay(redis.port));
  return { redis, relay, ...(await watchQueue(context, { redisUrl: relay.through(redis.url) })) };
}

const countClients = async (redis) => (await redis.command("CLIENT", "LIST")).trim().split("\n").length - 1;

describeWith(["redis-server"], "the queue on Redis", () => {
  test.concurrent.for(Object.keys(FAULTS))(
    "says so while Redis is %s, and rejoins",
    async (name, context) => {
      const [reason, begin, end] = FAULTS[name];
      const { redis, redisUrl } = await startRedisWithUser(context);
      const { queue, consumer, expectOutage } = await watchQueue(context, { redisUrl });

      await expectOutage(
        reason,
        () => begin(redis),
        () => end(redis),
      );

      await consumer.close();
      await queue.close();
      await waitFor(async () => (await countClients(redis)) === 0, SOON);
    },
  );

  test.concurrent("stays bypassed while only a real job is refused", async (context) => {
    const { redis, redisUrl } = await startRedisWithUser(context);
    const { queue, lines, expectBypassed } = await watchQueue(context, { redisUrl, consumes: false });
    lines.length = 0;
    await run("ACL SETUSER app -lpush")(redis);

    expect(await queue.add([someJob()])).toBe(false);

    await expectBypassed(/ACL/);
    const producers = new Set();
    await waitFor(() => producers.add(queue.bull).size > 3);
    expect(lines).toEqual([expect.stringMatching(/is bypassed/)]);
  });

  test.concurrent("replaces sockets that go silent", async (context) => {
    const { relay, expectOutage, expectSelfRepair } = await startBehindRelay(context);
    await expectSelfRepair(/does not answer in time/, relay.silence);
    await expectOutage(
      /does not answer in time/,
      () => relay.blackhole(true),
      () => relay.blackhole(false),
    );
  });

  test.concurrent("restarts a consumer whose own sockets go silent", async (context) => {
    const { relay, expectSelfRepair } = await startBehindRelay(context);
    // The producer connects first, so the relay's oldest connection is not the consumer's.
    await expectSelfRepair(/stopped taking jobs/, () => relay.silence(2, 1));
  });

  test.concurrent("takes jobs again after only the blocking connection goes silent", async (context) => {
    const { relay, redis, queue, taken, expectWorking } = await startBehindRelay(context);
    await expectWorking();
    await waitFor(async () => /cmd=bzpopmin/.test((await redis.command("CLIENT", "LIST")).split("\n")[2]));
    relay.silence(1, 2);

    const request = someJob();
    await queue.add([request]);

    await waitFor(() => taken.has(request.name), SOON);
    await expectWorking();
  });

  test.concurrent("opens, stops and closes although nothing answers", async (context) => {
    const { relay, redis, queue, consumer, expectWorking } = await startBehindRelay(context);
    await expectWorking();
    relay.blackhole(true);
    const adding = queue.add([someJob()]);
    await consumer.close();
    await queue.close();
    expect(await adding).toBe(false);

    const late = await watchQueue(context, { redisUrl: relay.through(redis.url) });
    await late.expectBypassed(/does not answer/);
    relay.blackhole(false);
    await late.expectWorking();
  });

  test.concurrent("does not take an idle or a busy consumer for a stalled one", async (context) => {
    const redis = await closedLater(context, startTestRedis());
    const idle = await watchQueue(context, { redisUrl: redis.url, namespace: "idle" });
    const busy = await watchQueue(context, { redisUrl: redis.url, namespace: "busy", consumes: false });
    await waitFor(() => idle.queue.add([someJob(new Date(Date.now() + 60_000))]));
    await waitFor(() => busy.queue.add([someJob(), someJob()]));
    const working = sleep(7_000);
    await closedLater(
      context,
      busy.queue.consume(() => working, 1),
    );

    await working;

    expect([...idle.lines, ...busy.lines]).toEqual([]);
  });

  test.concurrent.for([
    ["a web server", (socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"), /is not Redis/],
    ["an echo", (socket, data) => socket.write(data), /is not Redis/],
    ["a server that hangs up", (socket) => socket.destroy(), /correct the host, port/],
  ])("reports %s on Redis's port", async ([, answer, reason], context) => {
    const server = createServer((socket) =>
      socket.on("data", (data) => answer(socket, data)).on("error", () => {}),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    context.onTestFinished(() => void server.close());
    const { expectBypassed } = await watchQueue(context, {
      redisUrl: `redis://:hunter2@127.0.0.1:${server.address().port}`,
    });
    await expectBypassed(reason);
  });

  test.concurrent("holds about a thousand jobs of a backlog, and takes more once they are done", async (context) => {
    const redis = await closedLater(context, startTestRedis());
    const { queue, expectWorking, taken } = await watchQueue(context, {
      redisUrl: redis.url,
      consumes: false,
    });
    const addMany = async (dueAt) => {
      for (let round = 0; round < 30; round++)
        await queue.add(Array.from({ length: 100 }, () => someJob(dueAt)));
    };
    await waitFor(() => queue.add([someJob()]));

    await addMany(new Date(Date.now() + 3_600_000));
    await addMany();

    const { waiting, delayed } = await queue.bull.getJobCounts();
    for (const count of [waiting, delayed]) expect(count).toSatisfy((jobs) => jobs > 500 && jobs <= 1000);
    expect(queue.bypassReason()).toBeNull();
    await closedLater(
      context,
      queue.consume(async ({ name }) => taken.add(name), 50),
    );
    await expectWorking();
  });

  test.concurrent("follows Sentinel's failover, past a sentinel that is silent", async (context) => {
    const { url, master, replica, sentinel } = await closedLater(context, startTestRedisSentinel("watch"));
    const silent = await closedLater(context, startRelay(sentinel.port));
    silent.blackhole(true);
    const { expectOutage } = await watchQueue(context, {
      redisUrl: url.replace("//", `//127.0.0.1:${silent.port},`),
    });

    await expectOutage(/does not answer/, master.kill, () =>
      waitFor(() => sentinel.logs().includes("+switch-master")),
    );

    expect(await replica.command("ROLE")).toContain("master");
  });

  test.concurrent("names what is wrong with a Sentinel URL", async (context) => {
    const { url, sentinel } = await closedLater(context, startTestRedisSentinel("watch"));
    const mistakes = [
      [url.replace("/main", "/other"), /knows the master/],
      [url.replace("=watch", "=wrong"), /sentinelPassword/],
      [url.replace(sentinel.port, await reservePort()), /No sentinel answers/],
      [`redis://:watch@127.0.0.1:${sentinel.port}`, /If it is a sentinel/],
    ];
    for (const [redisUrl, reason] of mistakes)
      await (await watchQueue(context, { redisUrl })).expectBypassed(reason);
  });

  test.concurrent("rejoins a cluster that was frozen", async (context) => {
    const { url, nodes } = await closedLater(context, startTestRedisCluster());
    const { expectOutage } = await watchQueue(context, { redisUrl: url.replace("redis", "valkey") });
    const signalAll = (name) => () => nodes.map((node) => node.signal(name));
    await expectOutage(/does not answer/, signalAll("SIGSTOP"), signalAll("SIGCONT"));
  });
});
