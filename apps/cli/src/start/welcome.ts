import { relative, sep } from "node:path";
import { commandFile, version } from "@webhookflow/runtime/package-files";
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
    `  ${embedded ? doctorCommand(welcome) : `curl ${quote(`${adminUrl}/health/ready`)}`}`,
    "",
  ].join("\n");
}

function doctorCommand({ settings, settingsFile }: Welcome): string {
  return [
    ...(process.env.DATA_DIR ? [`DATA_DIR=${quote(settings.dataDir)}`] : []),
    ownCommand(),
    "doctor",
    ...(settingsFile ? ["--settings-file", quote(settingsFile)] : []),
  ].join(" ");
}

function ownCommand(): string {
  const isInstalled = commandFile.split(sep).includes("node_modules");
  if (isInstalled) return process.env.npm_config_user_agent ? "npx webhookflow" : "webhookflow";
  const nearby = relative(process.cwd(), commandFile);
  return `node ${quote(nearby.startsWith("..") ? commandFile : nearby)}`;
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
