import { createSandbox, type Sandbox } from "@webhookflow/sandbox/sandbox";
import type { FastifyInstance } from "fastify";
import { invalid } from "../http/problems.ts";

declare module "fastify" {
  interface FastifyInstance {
    sandbox: Sandbox;
  }
}

export function provideSandbox(app: FastifyInstance): void {
  app.decorate("sandbox", createSandbox());
  app.addHook("onClose", () => app.sandbox.close());
}

/** Answers 400 for code that does not load, or defines no `transform`. */
export async function checkTransform(sandbox: Sandbox, code: string | null | undefined): Promise<void> {
  const problem = typeof code === "string" ? await sandbox.check(code) : undefined;
  if (problem) throw invalid({ transform: problem });
}
