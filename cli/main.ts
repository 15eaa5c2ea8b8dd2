#!/usr/bin/env node
import { CommanderError } from "commander";
import { UsageError } from "../lib/errors";
import { createProgram } from "./program";

const FAILURE = 1;
const WRONG_CALL = 2;

/** Prints what went wrong and gives the exit code for it. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (!(error instanceof Error)) throw error;
  const detail = process.env.IDIOMETER_LOG_LEVEL === "debug" ? error.stack : error.message;
  process.stderr.write(`idiometer: ${detail}\n`);
  return error instanceof UsageError ? error.exitCode : FAILURE;
}

// simple-git's debug output shows git's environment, and so the token in it.
if (process.env.DEBUG) process.env.DEBUG += ",-simple-git*";

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

// A worker that `serve` started must not outlive it, however `serve` ends.
if (process.channel) {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
