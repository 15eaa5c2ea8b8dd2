import { CommanderError } from "commander";
import { UsageError } from "@/lib/errors";
import { createProgram } from "./program";
import { warn } from "./output";

const FAILURE = 1;
const WRONG_CALL = 2;

/** Prints what went wrong and gives the exit code for it. */
function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (!(error instanceof Error)) throw error;
  const detail = process.env.IDIOMETER_LOG_LEVEL === "debug" ? (error.stack ?? error.message) : error.message;
  warn(detail);
  return error instanceof UsageError ? error.exitCode : FAILURE;
}

/** Runs one command, and sets the exit code. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
}
