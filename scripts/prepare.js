// When it installs from a git URL, npm runs `prepare` and not `prepack`. pnpm runs `prepack` for that, and
// `prepare` after every install in the workspace, where nobody asked for a build.
const runByPnpm = process.env.npm_config_user_agent?.startsWith("pnpm/");
if (!runByPnpm) await import("./build.js");
