// What keys, debounce, versions, batches and delay promise, over a plain list of deliveries. It shares no code with the
// engine, and knows nothing of turns or signals: it says whether a claim was allowed, and whether one is owed.
import { expect } from "vitest";

export const CLAIM_MS = 12_000;
/** The database's clock creeps on during a step. */
const SLACK_MS = 2;

export function createModel(rules, now) {
  return {
    rules,
    now,
    paused: false,
    probing: false,
    deliveries: [],
    /** The newest version of each key that has been taken up for sending. */
    newest: new Map(),
    /** The latest start of each key, and under `null` of the subscription. */
    starts: new Map(),
    settingsNumber: 0,
  };
}

export function add(model, id, event, origin) {
  model.deliveries.push({
    id,
    event,
    origin,
    createdAt: model.now,
    status: null,
    retryAt: null,
    attempts: 0,
    claim: null,
    skip: null,
    stale: false,
    batchId: null,
    replaces: [],
  });
}

export function changeRules(model, rules) {
  const finders = ({ keyFrom, versionFrom }) => `${keyFrom} ${versionFrom}`;
  if (finders(rules) !== finders(model.rules)) model.newest.clear();
  for (const one of model.deliveries) one.mayForgetBurst ||= one.replaces.length > 0;
  model.rules = rules;
  model.settingsNumber += 1;
}

export const find = (model, id) => model.deliveries.find((one) => one.id === id);
export const unfinished = (model) => model.deliveries.filter(({ status }) => !status);
export const isClaimed = (model, { claim }) => claim !== null && claim.until > model.now;
export const keyOf = ({ rules }, { event }) => event.body[rules.keyFrom?.[0].slice("body:".length)] ?? "";

const versionOf = (model, one) =>
  model.rules.versionFrom && keyOf(model, one) ? one.event.body.version : undefined;
const isOlder = (model, one, other) => versionOf(model, one) < versionOf(model, other);
const isBulk = ({ origin }) => origin === "bulkReplay";
const batchOf = ({ rules }, { batchId }) => (rules.batch ? batchId : null);
const ofKey = (model, key) => unfinished(model).filter((one) => keyOf(model, one) === key);
const toSend = (model, key) => ofKey(model, key).filter(({ skip }) => !skip);
const inFlight = (model, among) => among.filter((one) => isClaimed(model, one) && !one.skip);
const membersOf = (model, batchId) => unfinished(model).filter((one) => one.batchId === batchId);
const idsOf = (deliveries) => deliveries.map(({ id }) => id);
const keysOf = (model, deliveries) => [...new Set(deliveries.map((one) => keyOf(model, one)))];
const countRequests = (deliveries) => new Set(deliveries.map(({ id, batchId }) => batchId ?? id)).size;

function keyLimit({ rules }) {
  return rules.ordered ? 1 : (rules.keyMaxConcurrency ?? Infinity);
}

function wholeLimit({ rules }) {
  return rules.ordered && !rules.keyFrom ? 1 : (rules.maxConcurrency ?? Infinity);
}

/** A key's new events that wait to be debounced, the one that is kept, and the first and last time it may be ready. */
function burstOf(model, key) {
  const { debounce, delaySeconds } = model.rules;
  const events = toSend(model, key).filter(
    (one) => one.origin === "live" && one.retryAt === null && !batchOf(model, one) && !isClaimed(model, one),
  );
  if (!debounce || !key || events.length === 0) return { events: [] };
  const all = events.flatMap((one) => [one, ...one.replaces.map((id) => find(model, id))]);
  const kept = events.findLast((one) => !all.some((other) => isOlder(model, one, other)));
  const times = all.map(({ createdAt }) => createdAt);
  const quietAt = Math.max(...times) + Math.max(debounce.quietSeconds, delaySeconds) * 1000;
  const endsAt = Math.min(quietAt, Math.min(...times) + (debounce.maxWaitSeconds + delaySeconds) * 1000);
  // What a delivery replaced need not be remembered past its claim, or a change of settings.
  return events.some((one) => one.mayForgetBurst)
    ? { events, earliest: -Infinity, latest: quietAt }
    : { events, kept, earliest: endsAt, latest: endsAt };
}

function readyAt(model, one, bound) {
  if (one.retryAt !== null) return one.retryAt;
  const burst = burstOf(model, keyOf(model, one));
  return burst.events.includes(one) ? burst[bound] : one.createdAt + model.rules.delaySeconds * 1000;
}

const mayBeReady = (model, one) => readyAt(model, one, "earliest") <= model.now + SLACK_MS;
const mustBeReady = (model, one) => readyAt(model, one, "latest") <= model.now - SLACK_MS;

function filledAt(model, one, bound) {
  return readyAt(model, one, bound) + (one.retryAt === null ? model.rules.batch.maxWaitSeconds * 1000 : 0);
}

/** Negative if the first of two deliveries of a key is taken up before the second. */
function compare({ rules, probing }, a, b) {
  const place = (one) =>
    rules.ordered || one.retryAt === null ? [Number(isBulk(one)), one.id] : [probing ? 2 : -1, one.retryAt];
  return place(a)[0] - place(b)[0] || place(a)[1] - place(b)[1];
}

/** What an ordered key must finish before this. */
function ahead(model, one, isReady) {
  return toSend(model, keyOf(model, one)).filter((other) =>
    isBulk(other) === isBulk(one)
      ? other.id < one.id
      : isBulk(one) && (other.retryAt !== null || batchOf(model, other) || isReady(model, other)),
  );
}

/** A delivery that was retried by hand is at the front of one of the batch's keys. */
function waitsForManualRetry(model, members) {
  return keysOf(model, members).some((key) => {
    const [first] = ofKey(model, key).sort((a, b) => compare(model, a, b));
    return first.retryAt !== null && !first.batchId;
  });
}

/** Checks what a turn claimed against `seen`, a copy of the model from when that turn was read, and takes it in. */
export function takeClaims(model, seen, worker, claims) {
  if (claims.length === 0) return;
  expect(model.paused, "claimed while paused").toBe(false);
  for (const { id } of claims) {
    const one = find(model, id);
    expect(!one.status && !isClaimed(model, one), `${id} was not free`).toBe(true);
  }

  const skips = claims.filter(({ skip }) => skip);
  for (const claim of skips) checkSkip(seen, find(seen, claim.id), claim.skip);
  for (const state of [seen, model]) for (const claim of skips) takeSkip(state, claim);

  const sends = claims.filter(({ skip }) => !skip);
  const requests = [...new Set(sends.map(({ id, batchId }) => batchId ?? id))].map((name) =>
    sends.filter(({ id, batchId }) => (batchId ?? id) === name),
  );
  const isRepeat = ({ id }) => batchOf(seen, find(seen, id)) !== null;
  const fresh = sends.filter((claim) => !isRepeat(claim));
  for (const request of requests) {
    if (request.some(isRepeat)) checkRepeat(model, seen, request);
    else checkRequest(seen, request, sends);
  }
  for (const claim of fresh) checkStale(seen, claim, fresh);
  if (seen.probing) expect(requests.length, "probes at once").toBeLessThanOrEqual(1);
  for (const request of requests.sort(([a], [b]) => a.startAt - b.startAt)) takeStart(model, request);

  for (const { id } of fresh) {
    const one = find(model, id);
    const [key, version] = [keyOf(model, one), versionOf(model, one)];
    if (version !== undefined) model.newest.set(key, Math.max(version, model.newest.get(key) ?? version));
  }
  for (const { id, batchId, stale } of claims) {
    const claim = { worker, until: model.now + CLAIM_MS };
    Object.assign(find(model, id), { claim, batchId, stale, mayForgetBurst: true });
  }
  checkLimits(
    model,
    sends.map(({ id }) => find(model, id)),
  );
}

function checkSkip(model, one, skip) {
  if (one.skip) return expect(skip, `the skip of ${one.id} changed`).toEqual(one.skip);
  const key = keyOf(model, one);
  const replacement = find(model, skip.replacedById);
  const { events, kept } = burstOf(model, key);
  expect(keyOf(model, replacement), `${one.id} gave way to another key`).toBe(key);
  expect(isOlder(model, replacement, one), `${one.id} gave way to an older version`).toBe(false);
  expect(batchOf(model, one), `${one.id} was skipped out of its batch`).toBeNull();
  if (skip.reason === "stale") expect(model.rules.onStale).toBe("skip");

  if (events.includes(one) && events.includes(replacement))
    return expect(replacement.id, `what replaces ${one.id}`).toBe((kept ?? replacement).id);
  expect(skip.reason, `${one.id} is in no burst`).toBe("stale");
  expect(isOlder(model, one, replacement), `${one.id} is not stale`).toBe(true);
  const wasTakenUp = versionOf(model, replacement) === model.newest.get(key);
  const goesFirst = mayBeReady(model, replacement) && compare(model, replacement, one) <= SLACK_MS;
  expect(wasTakenUp || goesFirst, `${replacement.id} does not go before ${one.id}`).toBe(true);
}

function takeSkip(model, { id, skip }) {
  const [one, replacement] = [find(model, id), find(model, skip.replacedById)];
  const { events } = burstOf(model, keyOf(model, one));
  if (events.includes(one) && events.includes(replacement)) {
    replacement.replaces.push(id, ...one.replaces);
    replacement.mayForgetBurst ||= one.mayForgetBurst;
  }
  one.skip = skip;
}

function checkRepeat(model, seen, request) {
  const [{ batchId }] = request;
  expect(idsOf(request), `the members of ${batchId}`).toEqual(idsOf(membersOf(model, batchId)));
  const members = membersOf(seen, batchId);
  expect(
    members.some((one) => mayBeReady(seen, one)),
    `${batchId} was early`,
  ).toBe(true);
  for (const { id, stale } of request) expect(stale, `the flag of ${id} changed`).toBe(find(seen, id).stale);
  if (seen.rules.ordered) expect(waitsForManualRetry(seen, members), `${batchId} overtook`).toBe(false);
}

function checkRequest(model, request, sends) {
  const { batch, ordered } = model.rules;
  const members = request.map(({ id }) => find(model, id));
  const [{ batchId }] = request;
  for (const one of members) {
    expect(one.skip, `${one.id} was to be skipped`).toBeNull();
    expect(mayBeReady(model, one), `${one.id} was early`).toBe(true);
    const { events } = burstOf(model, keyOf(model, one));
    if (events.includes(one)) expect(idsOf(events), `${one.id} was superseded`).toEqual([one.id]);

    const before = ordered
      ? ahead(model, one, mustBeReady)
      : toSend(model, keyOf(model, one)).filter(
          (other) => isBulk(one) && one.retryAt === null && !isBulk(other) && isWaiting(model, other),
        );
    const left = idsOf(before).filter((id) => !idsOf(ordered ? members : sends).includes(id));
    expect(left, `what ${one.id} overtook`).toEqual([]);
  }

  if (!batch) return expect(batchId).toBeNull();
  expect(model.deliveries.map((one) => one.batchId)).not.toContain(batchId);
  expect(members.length).toBeLessThanOrEqual(batch.maxSize);
  const hasWaited = members.some((one) => filledAt(model, one, "earliest") <= model.now + SLACK_MS);
  expect(members.length === batch.maxSize || hasWaited, `${idsOf(members)} did not wait to fill`).toBe(true);
}

function isWaiting(model, one) {
  return one.retryAt === null && !isClaimed(model, one) && !batchOf(model, one) && mustBeReady(model, one);
}

function checkStale(model, { id, stale }, fresh) {
  const one = find(model, id);
  const key = keyOf(model, one);
  const places = fresh
    .map((claim) => find(model, claim.id))
    .filter((other) => keyOf(model, other) === key && isOlder(model, one, other))
    .map((newer) => compare(model, newer, one));
  const isStale = versionOf(model, one) < model.newest.get(key) || places.some((place) => place < 0);
  // Retries that are due at the same moment go in any order.
  if (isStale || !places.includes(0)) expect(stale, `whether ${id} is stale`).toBe(isStale);
  if (model.rules.onStale === "skip") expect(stale, `${id} was sent though stale`).toBe(false);
}

function ratesOf({ rules }, key) {
  return [
    [null, rules.rateLimitPerSecond],
    [key, rules.keyRateLimitPerSecond],
  ];
}

function takeStart(model, [{ id, startAt }]) {
  const { starts, settingsNumber } = model;
  for (const [name, rate] of ratesOf(model, keyOf(model, find(model, id)))) {
    const last = starts.get(name);
    if (rate && last?.settingsNumber === settingsNumber)
      expect(startAt - last.at, `the gap before ${id}`).toBeGreaterThanOrEqual(1000 / rate);
    if (startAt !== null) starts.set(name, { at: startAt, settingsNumber });
  }
}

function checkLimits(model, sent) {
  if (sent.length === 0) return;
  const countAmong = (deliveries) => countRequests(inFlight(model, deliveries));
  expect(countAmong(unfinished(model)), "requests at once").toBeLessThanOrEqual(wholeLimit(model));
  for (const key of keysOf(model, sent))
    expect(countAmong(ofKey(model, key)), `requests at once for "${key}"`).toBeLessThanOrEqual(
      keyLimit(model),
    );
}

/** The deliveries that nothing holds back, and that should therefore have been claimed. */
export function findOwed(model) {
  const { batch, ordered } = model.rules;
  const open = unfinished(model);
  if (model.paused || countRequests(inFlight(model, open)) >= wholeLimit(model)) return [];

  const isFree = (one) => !isClaimed(model, one);
  const hasRoom = (key) => inFlight(model, ofKey(model, key)).length < keyLimit(model);
  const hasStart = (key) =>
    ratesOf(model, key).every(
      ([name, rate]) => !rate || !(model.starts.get(name)?.at + 1100 / rate > model.now),
    );
  const keys = keysOf(model, open).filter(hasStart);
  const skips = keys.flatMap((key) => [
    ...ofKey(model, key).filter((one) => one.skip && isFree(one) && one.retryAt === null),
    ...burstOf(model, key).events.slice(1),
  ]);

  const isReady = (one) => isFree(one) && mustBeReady(model, one);
  const joins = (one) => (other) =>
    batch &&
    isReady(other) &&
    !batchOf(model, other) &&
    !batchOf(model, one) &&
    isBulk(other) === isBulk(one);
  // The record of a skip is what lets an ordered key go on to its bulk replays.
  const awaitsSkip = (one) =>
    ordered && isBulk(one) && ofKey(model, keyOf(model, one)).some(({ skip }) => skip);
  const ready = keys
    .filter(hasRoom)
    .flatMap((key) => toSend(model, key))
    .filter((one) => !awaitsSkip(one))
    .filter((one) => isReady(one) && (!ordered || ahead(model, one, mayBeReady).every(joins(one))));
  if (!batch) return idsOf([...skips, ...ready]);

  const repeats = ready.filter(({ batchId }) => {
    const members = batchId ? membersOf(model, batchId) : [];
    const isInTurn = () => keysOf(model, members).every(hasRoom) && !waitsForManualRetry(model, members);
    return batchId && members.every(isFree) && (!ordered || isInTurn());
  });
  const loose = ready.filter(({ batchId }) => !batchId);
  const isDue =
    loose.length >= batch.maxSize ||
    loose.some((one) => filledAt(model, one, "latest") <= model.now - SLACK_MS);
  return idsOf([...skips, ...repeats, ...(isDue ? loose : [])]);
}

/** Says whether the result counts: it does not once the delivery has moved on, or another worker has it. */
export function takeResult(model, worker, { id, attemptCount }, { status, retryInMs }, wasSent) {
  const one = find(model, id);
  if (one.status || one.attempts !== attemptCount) return false;
  if (isClaimed(model, one) && one.claim.worker !== worker) return false;
  const ending = one.cancelRequested && ["PENDING", "FAILED"].includes(status) ? "CANCELLED" : status;
  one.attempts += Number(wasSent);
  one.claim = null;
  if (ending !== "SKIPPED") one.skip = null;
  if (ending === "PENDING") one.retryAt = model.now + retryInMs;
  else one.status = ending;
  return true;
}
