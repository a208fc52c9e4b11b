import { Counter, Gauge, type Registry } from "prom-client";
import type { ProcessRole } from "./observations.ts";

/**
 * Read at each scrape, so they cost nothing in between. prom-client's default set samples all the
 * time, and has names that `promtool check metrics` refuses.
 */
export function registerProcessMetrics(registry: Registry, role: ProcessRole): void {
  const shared = { labelNames: ["role"], registers: [registry] };

  function gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      name,
      help,
      ...shared,
      collect() {
        this.set({ role }, read());
      },
    });
  }

  function counter(name: string, help: string, read: () => number): void {
    new Counter({
      name,
      help,
      ...shared,
      collect() {
        this.reset();
        this.inc({ role }, read());
      },
    });
  }

  gauge(
    "webhookflow_process_start_time_seconds",
    "When the process started.",
    () => performance.timeOrigin / 1000,
  );
  gauge(
    "webhookflow_process_resident_memory_bytes",
    "Memory that the process holds.",
    process.memoryUsage.rss,
  );
  counter("webhookflow_process_cpu_seconds_total", "Processor time, user and system.", () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  counter(
    "webhookflow_event_loop_busy_seconds_total",
    "Time that the event loop was not idle. A rate near 1 means that the process is saturated.",
    () => performance.eventLoopUtilization().active / 1000,
  );
}
