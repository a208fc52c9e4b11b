import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { http } from "@webhookflow/testkit/api-client";
import { startChild } from "@webhookflow/testkit/child";
import { isListening, reservePort } from "@webhookflow/testkit/ports";
import { requireProgram } from "@webhookflow/testkit/programs";
import { startServerProcess } from "@webhookflow/testkit/server-process";

const RULES = fileURLToPath(new URL("../../deploy/prometheus/alerts.yml", import.meta.url));

/** Scrapes every process of a gateway, and runs the published rules. */
export async function startPrometheus(gateway, folder) {
  const port = await reservePort();
  const targets = [...gateway.ingests, ...gateway.admins, ...gateway.workers].map(
    (one) => `127.0.0.1:${one.port}`,
  );
  const job = {
    job_name: "webhookflow",
    authorization: { credentials: gateway.adminKey },
    static_configs: [{ targets }],
  };
  const file = join(folder, "prometheus.yml");
  const global = { scrape_interval: "3s", evaluation_interval: "1s" };
  writeFileSync(file, JSON.stringify({ global, rule_files: [RULES], scrape_configs: [job] }));
  const flags = [
    `--config.file=${file}`,
    `--storage.tsdb.path=${join(folder, "data")}`,
    `--web.listen-address=127.0.0.1:${port}`,
  ];
  const server = await startServerProcess(
    "prometheus",
    () => startChild(requireProgram("prometheus"), flags),
    () => isListening(port),
  );
  return {
    close: server.kill,
    async query(query) {
      const { body, text } = await http(
        `http://127.0.0.1:${port}/api/v1/query?${new URLSearchParams({ query })}`,
      );
      if (body?.status !== "success") throw new Error(`${query} was answered ${text}`);
      return body.data.result;
    },
  };
}
