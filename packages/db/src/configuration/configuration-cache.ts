import type { Configuration } from "@webhookflow/core/model";
import { createBatcher } from "@webhookflow/core/timing/batcher";
import type { Database } from "../connection/database.ts";
import { loadConfiguration, readConfigurationVersion } from "./load-configuration.ts";

/**
 * Sources and subscriptions in memory. Nothing expires: the statements that act on a cached copy read
 * the version as they go, and their callers come back here when it has moved.
 */
export interface ConfigurationCache {
  /** The copy at hand, which may be behind. */
  cached(): Promise<Configuration>;
  /** A copy that holds every change answered before this call. */
  fresh(): Promise<Configuration>;
  /** A copy no older than a version that a statement has just seen. */
  atLeast(version: number): Promise<Configuration>;
}

export function createConfigurationCache(db: Database): ConfigurationCache {
  let current: Configuration | undefined;

  // A caller shares the next check, never one under way, which may have read the version too early.
  const check = createBatcher<void, Configuration>({
    maxItems: Number.POSITIVE_INFINITY,
    async run(callers) {
      const latest =
        current && current.version === (await readConfigurationVersion(db))
          ? current
          : await loadConfiguration(db);
      current = latest;
      return callers.map(() => latest);
    },
  });

  return {
    cached: async () => current ?? check(),
    fresh: () => check(),
    atLeast: async (version) => (current && current.version >= version ? current : check()),
  };
}
