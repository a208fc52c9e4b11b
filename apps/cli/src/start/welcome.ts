import { join, relative, sep } from "node:path";
import { commandFile, packageRoot, version } from "@webhookflow/runtime/package-files";
import type { Settings } from "@webhookflow/runtime/settings/settings";

export interface Welcome {
  settings: Settings;
  adminUrl: string;
  embedded: { adminKeyFile: string | undefined } | undefined;
  settingsFile: string | undefined;
}

/** Says where the key is and never what it is: this output often ends up in a log. */
export function formatWelcome(welcome: Welcome): string {
  const { settings, adminUrl, embedded } = welcome;
  const rows = {
    Webhooks: `${settings.publicUrl}/api/events/receive/{source}`,
    Dashboard: `${adminUrl}/`,
    "API reference": `${adminUrl}/docs`,
    Queues: `${adminUrl}/admin/queues`,
    "Admin key": `in ${embedded?.adminKeyFile ?? "ADMIN_API_KEY"}`,
    Database: embedded ? `embedded PostgreSQL, in ${settings.dataDir}` : "the PostgreSQL of DATABASE_URL",
    Queue: settings.redisUrl ? "on the Redis of REDIS_URL" : "in the database",
  };
  return [
    "",
    `WebhookFlow ${version} is running. Ctrl-C stops it.`,
    "",
    ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(15)}${value}`),
    "",
    "Sign in to the dashboard with the admin key to add a source, or try this in another terminal:",
    "",
    ...(embedded ? quickStart(welcome) : [`curl ${quote(`${adminUrl}/health/ready`)}`]).map(
      (line) => `  ${line}`,
    ),
    "",
  ].join("\n");
}

/** The README's commands, as they have to be typed for this installation. */
function quickStart({ settings, settingsFile }: Welcome): string[] {
  const command = [
    ...(process.env.DATA_DIR ? [`DATA_DIR=${quote(settings.dataDir)}`] : []),
    ownCommand(),
    ...(settingsFile ? ["--settings-file", quote(settingsFile)] : []),
  ].join(" ");
  const example = (name: string): string => pathTo(join(packageRoot, "examples", name));
  return [
    `node ${example("subscriber.js")} &`,
    `SHOP_SECRET=change-me ${command} apply ${example("webhookflow.yaml")}`,
    `${command} send shop --to printer --wait`,
  ];
}

function ownCommand(): string {
  const isInstalled = commandFile.split(sep).includes("node_modules");
  if (isInstalled) return process.env.npm_config_user_agent ? "npx webhookflow" : "webhookflow";
  return `node ${pathTo(commandFile)}`;
}

function pathTo(file: string): string {
  const nearby = relative(process.cwd(), file);
  return quote(nearby.startsWith("..") ? file : nearby);
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
