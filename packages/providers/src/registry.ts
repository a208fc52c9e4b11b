import { generic } from "./presets/generic.ts";
import type { Provider } from "./provider.ts";

export const PROVIDERS: readonly Provider[] = [generic];

export function findProvider(name: string): Provider | undefined {
  return PROVIDERS.find((provider) => provider.name === name);
}
