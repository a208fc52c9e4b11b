import { type SpawnOptions, spawn } from "node:child_process";

/** A long run keeps the end of each output. */
const MAX_OUTPUT_CHARACTERS = 8_000_000;

export interface Exit {
  /** Null when a signal ended it. */
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Child {
  pid: number;
  exited: Promise<Exit>;
  isRunning(): boolean;
  stdout(): string;
  stderr(): string;
  /** Standard output, then standard error. */
  output(): string;
  signal(name: NodeJS.Signals): void;
}

export interface ChildOptions extends Pick<SpawnOptions, "cwd" | "env" | "uid" | "gid"> {
  stdin?: string | Buffer | undefined;
}

/** Starts a program whose output is kept, and which cannot outlive this process. */
export function startChild(program: string, args: string[], { stdin, ...options }: ChildOptions = {}): Child {
  const child = spawn(program, args, { ...options, stdio: "pipe" });
  const exited = new Promise<Exit>((resolve) => {
    child.on("error", (error) => {
      output.stderr += error.message;
    });
    child.on("close", (code, signal) => resolve({ code, signal, ...output }));
  });
  const output = { stdout: "", stderr: "" };
  if (child.pid === undefined) throw new Error(`${program} could not be started`);
  child.once("exit", killWhenOrphaned(child.pid));

  // A program that exits without reading its input is not a failure of the test.
  child.stdin.on("error", () => {}).end(stdin);
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
      if (output[stream].length > MAX_OUTPUT_CHARACTERS)
        output[stream] = output[stream].slice(-MAX_OUTPUT_CHARACTERS / 2);
    });
  }
  return {
    pid: child.pid,
    exited,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    stdout: () => output.stdout,
    stderr: () => output.stderr,
    output: () => output.stdout + output.stderr,
    signal: (name) => void child.kill(name),
  };
}

/** `read` returns when our end of its pipe closes, which not even SIGKILL prevents. Returns how to call it off. */
function killWhenOrphaned(pid: number): () => void {
  const watchdog = spawn("/bin/sh", ["-c", 'read _; kill -KILL "$1"', "test-watchdog", String(pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  return () => watchdog.kill("SIGKILL");
}
