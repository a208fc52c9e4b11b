import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import type { EgressPolicy } from "@webhookflow/core/network/egress";
import { namesProxy } from "@webhookflow/core/network/proxy";
import { Agent, buildConnector, type Dispatcher, EnvHttpProxyAgent } from "undici";

/** Pooled connections to subscribers, direct or through the proxy that the environment names. */
export function createDispatcher(policy: EgressPolicy): Dispatcher {
  const options = {
    // As a function, this applies only to direct connections: the proxy itself may be on a denied address.
    connect: buildConnector({ lookup: policedLookup(policy), autoSelectFamily: true }),
    // Each attempt has one deadline of its own.
    headersTimeout: 0,
    bodyTimeout: 0,
  };
  return namesProxy(process.env) ? new EnvHttpProxyAgent(options) : new Agent(options);
}

/** The socket gets only addresses that were checked, so a name cannot change its answer in between. */
function policedLookup(policy: EgressPolicy): LookupFunction {
  return (hostname, options, callback) => {
    lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return callback(error, []);
      const allowed = addresses.filter(({ address }) => policy(address) === null);
      const [first] = allowed;
      if (first) return options.all ? callback(null, allowed) : callback(null, first.address, first.family);
      const reasons = addresses.map(({ address }) => policy(address)).join("; ");
      callback(new Error(`${hostname} may not be reached: ${reasons}`), []);
    });
  };
}
