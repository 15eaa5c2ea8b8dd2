import { format } from "node:util";
import { vi } from "vitest";
import { createProgram } from "@/cli/program";
import { runProgram } from "@/cli/run";
import { runTask } from "@/worker/watchdog/tasks";
import * as watchdog from "@/worker/watchdog/watchdog";
import { type CliOptions, environment } from "./cli";

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/**
 * Like `runCli`, but in this process, which saves half a second a command. One call at a time, and not
 * for `serve`, `worker`, standard input or signals.
 */
export async function callCli(args: string[], options: Omit<CliOptions, "bin"> = {}) {
  const output = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).flatMap((name) => [
    vi.spyOn(console, name === "stdout" ? "log" : "error").mockImplementation((...parts) => {
      output[name] += `${format(...parts)}\n`;
    }),
    vi.spyOn(process[name], "write").mockImplementation((text, ...rest) => {
      output[name] += String(text);
      rest.find((part) => typeof part === "function")?.();
      return true;
    }),
  ]);
  // `sync` runs in this thread too, with no watchdog.
  spies.push(vi.spyOn(watchdog, "runWatched").mockImplementation(runTask));
  const before = { env: { ...process.env }, cwd: process.cwd() };
  const listeners = new Set(SIGNALS.flatMap((signal) => process.listeners(signal)));
  setEnvironment(environment(options));
  try {
    if (options.cwd) process.chdir(options.cwd);
    await runProgram(createProgram(), args);
    return { code: Number(process.exitCode ?? 0), ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(before.cwd);
    setEnvironment(before.env);
    for (const spy of spies) spy.mockRestore();
    for (const signal of SIGNALS)
      for (const added of process.listeners(signal)) if (!listeners.has(added)) process.off(signal, added);
  }
}

function setEnvironment(env: Record<string, string | undefined>) {
  for (const name of Object.keys(process.env)) if (env[name] === undefined) delete process.env[name];
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value;
}
