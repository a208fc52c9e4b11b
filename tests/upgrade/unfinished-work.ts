import { startSubscriber } from "@webhookflow/testkit/subscriber";
import { waitFor } from "@webhookflow/testkit/wait-for";
import { readBoard, readOk } from "./views.ts";

/** Longer than an upgrade takes, so that today's worker has to wait for it. */
const NEAR_SECONDS = 15;
const BREAKER_FAILURES = 20;

/** One subscriber for all subscriptions. Each has a path, an event type and a way of answering of its own name. */
export class Scene {
  subscriptions = {};
  /** The body of each event, by its id. */
  bodies = new Map();
  #answers = {};
  #sent = 0;

  static async open(client, defer) {
    const scene = new Scene();
    scene.client = client;
    scene.source = await client.createSource();
    scene.subscriber = await startSubscriber((request) => scene.#answers[request.path.slice(1)](request));
    defer(scene.subscriber.close);
    return scene;
  }

  async subscribe(name, answer, fields = {}) {
    this.answer(name, answer);
    const targetUrl = `${this.subscriber.url}/${name}`;
    const given = { name, targetUrl, eventTypes: [name], timeoutMs: 300_000, ...fields };
    this.subscriptions[name] = await this.client.createSubscription(given);
  }

  answer(name, answer) {
    this.#answers[name] = typeof answer === "function" ? answer : () => answer;
  }

  /** One after another. Gives their ids. */
  async send(eventType, count = 1) {
    const ids = [];
    while (ids.length < count) {
      const number = this.#sent++;
      const body = `{ "number":  ${number}, "note": "café" }`;
      const answer = await this.client.send(this.source, {
        eventType,
        body,
        externalId: `id-${number}`,
      });
      if (answer.status !== 200) throw new Error(`An event was answered ${answer.status}`);
      this.bodies.set(answer.body.eventId, body);
      ids.push(answer.body.eventId);
    }
    return ids;
  }

  async post(path, body) {
    const answer = await this.client.api.post(path, body);
    if (answer.status >= 300) throw new Error(`POST ${path} was answered ${answer.status}: ${answer.text}`);
    return answer.body;
  }

  pathOf(name) {
    return `/api/subscriptions/${this.subscriptions[name].id}`;
  }

  requestsTo(name) {
    return this.subscriber.requests.filter(({ path }) => path === `/${name}`);
  }

  async until(status, eventIds) {
    for (const id of eventIds) await this.client.waitForEvent(id, status);
  }

  untilLogged(eventId) {
    return waitFor(async () => (await readOk(this.client, `/api/events/${eventId}`)).deliveryLogs.length > 0);
  }
}

/** Has the release write deliveries in every state, through its API alone. It ends with its worker lost. */
export async function leaveWorkUnfinished(scene, { loseWorker }) {
  await Promise.all([finished, failed, held, replaying, claimed].map((arrange) => arrange(scene)));
  await waitingForRetries(scene);
  // A slow attempt lets go of its job once it has become a claim.
  await waitFor(async () => (await readBoard(scene.client, "active")).counts.active === 0);
  await loseWorker();
  await pending(scene);
}

async function finished(scene) {
  await scene.subscribe("finished", ({ attempt }) => (attempt === 1 ? 503 : 200), {
    retryDelaysSeconds: [0],
  });
  await scene.until("DELIVERED", await scene.send("finished", 3));
  await scene.subscribe("skipped", 200, { transform: "function transform() { return null; }" });
  await scene.subscribe("cancelled", 200);
  await scene.post(`${scene.pathOf("cancelled")}/pause`);
  const ids = [...(await scene.send("skipped")), ...(await scene.send("cancelled"))];
  await scene.client.api.delete(scene.pathOf("cancelled"));
  for (const id of ids)
    await waitFor(async () => (await readOk(scene.client, `/api/events/${id}`)).deliveries[0].finishedAt);
  await scene.until("IGNORED", await scene.send("unwanted"));
}

async function failed(scene) {
  const names = ["failed-for-api", "failed-for-board", "retried"];
  for (const name of names) {
    await scene.subscribe(
      name,
      { status: 500, body: "out of order" },
      { maxRetries: 1, retryDelaysSeconds: [0] },
    );
    await scene.until("FAILED", await scene.send(name));
  }
  await waitFor(async () => (await readBoard(scene.client, "failed")).jobs.length === names.length);
}

async function held(scene) {
  await scene.subscribe("paused", 200);
  await scene.post(`${scene.pathOf("paused")}/pause`);
  await scene.send("paused", 3);

  await scene.subscribe("limited", "hang", { maxConcurrency: 1 });
  await scene.send("limited", 3);
  await waitFor(() => scene.requestsTo("limited").length === 1);

  await scene.subscribe("breaker", 503, { maxRetries: BREAKER_FAILURES, retryDelaysSeconds: [0] });
  await scene.send("breaker", 4);
  await waitFor(
    async () => (await readOk(scene.client, scene.pathOf("breaker"))).health.status === "unhealthy",
  );
  await scene.send("breaker");
}

/** Of its five deliveries one is done, one is claimed and three are held. */
async function replaying(scene) {
  await scene.subscribe("replayed", 200, { maxConcurrency: 1 });
  await scene.until("DELIVERED", await scene.send("replayed", 5));
  scene.answer("replayed", () => (scene.requestsTo("replayed").length <= 6 ? 200 : "hang"));
  await scene.post("/api/replays", { eventType: "replayed" });
  await waitFor(() => scene.requestsTo("replayed").length === 7);
}

/** One in its first attempt, and one in its second. */
async function claimed(scene) {
  await scene.subscribe("claimed", "hang");
  await scene.subscribe("claimed-again", ({ attempt }) => (attempt === 1 ? 500 : "hang"), {
    retryDelaysSeconds: [0],
  });
  await scene.send("claimed");
  await scene.send("claimed-again");
  await waitFor(
    () => scene.requestsTo("claimed").length === 1 && scene.requestsTo("claimed-again").length === 2,
  );
}

async function waitingForRetries(scene) {
  await scene.subscribe("far", 500, { retryDelaysSeconds: [3600] });
  await scene.subscribe("near", 500, { retryDelaysSeconds: [NEAR_SECONDS] });
  await scene.subscribe("ordered", 500, { retryDelaysSeconds: [NEAR_SECONDS], ordered: true });
  const heads = [
    ...(await scene.send("far")),
    ...(await scene.send("near")),
    (await scene.send("ordered", 4))[0],
  ];
  for (const id of heads) await scene.untilLogged(id);
}

/** With no worker: first attempts, one more in the ordered line, a retry by hand, and a replay of one event. */
async function pending(scene) {
  await scene.subscribe("pending", 200);
  await scene.send("pending", 3);
  await scene.send("ordered");
  await scene.post(`/api/events/${scene.requestsTo("retried")[0].eventId}/retry`);
  await scene.post(`/api/events/${scene.requestsTo("finished")[0].eventId}/replay`);
}
