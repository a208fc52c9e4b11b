import { hasFlowLimits } from "@webhookflow/core/delivery/flow-control";
import type { Configuration } from "@webhookflow/core/model";
import { type Claim, claimHeldDeliveries } from "@webhookflow/db/delivery/claim-held-deliveries";
import type { DueDelivery } from "@webhookflow/db/delivery/load-deliveries";
import type { Services } from "@webhookflow/runtime/services";
import { type Attempt, type AttemptResult, createAttempter } from "../attempt/attempter.ts";
import type { Store } from "../store.ts";
import { createClaimKeeper } from "./claim-keeper.ts";
import { Lane } from "./lane.ts";

/** Takes deliveries, from jobs and from lanes, through their subscription's window to an attempt. */
export interface Courier {
  /** Resolves once their job is no longer needed: each is recorded, claimed or held. */
  deliver(deliveries: DueDelivery[]): Promise<void>;
  lane(subscriptionId: number): Lane;
  /** Once `stopping` is aborted: finishes the attempts under way. */
  finish(): Promise<void>;
}

export function createCourier(services: Services, store: Store, stopping: AbortSignal): Courier {
  const { db, settings } = services;
  const attempter = createAttempter(services, store);
  const claims = createClaimKeeper(db, store.logFailure);
  const lanes = new Map<number, Lane>();
  const underWay = new Set<Promise<unknown>>();

  /** After a failure the delivery is still in PostgreSQL, where the sweeper finds it. */
  function track<Result>(work: Promise<Result>): Promise<Result | null> {
    const tracked = work.then(
      (result) => {
        underWay.delete(tracked);
        return result;
      },
      (error: unknown) => {
        underWay.delete(tracked);
        store.logFailure(error);
        return null;
      },
    );
    underWay.add(tracked);
    return tracked;
  }

  function lane(subscriptionId: number): Lane {
    let found = lanes.get(subscriptionId);
    if (!found) {
      const claim = (wanted: number): Promise<Claim | null> => track(sendHeld(subscriptionId, wanted));
      found = new Lane({ maxWindow: settings.workerConcurrency, stopping, claim });
      lanes.set(subscriptionId, found);
    }
    return found;
  }

  /** The delivery has entered its window. */
  async function run(attempt: Attempt): Promise<void> {
    const { delivery } = attempt;
    const own = lane(delivery.subscriptionId);
    let result: AttemptResult | undefined;
    try {
      try {
        result = await attempter.make(attempt);
      } finally {
        own.window.leave(delivery.event.sizeBytes, result?.sent ? result.log : null);
      }
      // With limits, the next delivery can only start once this one is recorded.
      if (!hasFlowLimits(attempt.subscription)) own.advance();
      await attempter.record(attempt, result);
    } finally {
      claims.drop(delivery);
    }
    if (attempt.probe || hasFlowLimits(attempt.subscription)) own.wake();
  }

  async function sendHeld(subscriptionId: number, wanted: number): Promise<Claim> {
    const claim = await claimHeldDeliveries(db, subscriptionId, wanted);
    if (claim.deliveryIds.length === 0) return claim;
    const deliveries = await store.load({ deliveryIds: claim.deliveryIds });
    const configuration = await store.configurationFor(deliveries);
    const subscription = configuration.subscriptions.get(subscriptionId);
    if (!subscription) return claim;

    const { probe, lastChance } = claim;
    for (const delivery of deliveries.filter(({ owner }) => owner === "claim")) {
      void track(sendIfRoom({ delivery, subscription, configuration, probe, lastChance }));
    }
    return claim;
  }

  async function hold(delivery: DueDelivery): Promise<void> {
    await store.hold(delivery);
    lane(delivery.subscriptionId).wake();
  }

  /** Resolves once the delivery is recorded, held, or safely claimed. */
  async function sendIfRoom(attempt: Attempt): Promise<void> {
    const { delivery } = attempt;
    const { window } = lane(delivery.subscriptionId);
    const entered =
      !stopping.aborted && (await window.enter(delivery.event.sizeBytes, delivery.owner === "claim"));
    if (!entered) return hold(delivery);
    await new Promise<unknown>((release) => {
      claims.keep(delivery, () => release(null));
      void track(run(attempt)).then(release);
    });
  }

  function sendOrHold(delivery: DueDelivery, configuration: Configuration): Promise<void> {
    const subscription = configuration.subscriptions.get(delivery.subscriptionId);
    // A deleted subscription's deliveries are held too, until the chore that cancels them.
    if (!subscription || delivery.stopped || hasFlowLimits(subscription)) return hold(delivery);
    return sendIfRoom({ delivery, subscription, configuration, probe: false, lastChance: false });
  }

  async function deliver(deliveries: DueDelivery[]): Promise<void> {
    const configuration = await store.configurationFor(deliveries);
    await Promise.all(
      deliveries.map((delivery) => sendOrHold(delivery, configuration).catch(store.logFailure)),
    );
  }

  return {
    deliver: async (deliveries) => void (await track(deliver(deliveries))),
    lane,
    async finish() {
      for (const { window } of lanes.values()) window.turnAwayAll();
      while (underWay.size > 0) await Promise.all(underWay);
      claims.stop();
      await attempter.close();
    },
  };
}
