// `npm run build:releases`
import { buildRelease, RELEASES } from "./releases.ts";

for (const release of RELEASES) await buildRelease(release);
