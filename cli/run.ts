import { Command, CommanderError } from "commander";
import manifest from "@/package.json";
import { UsageError } from "@/lib/errors";
import { printError, warn } from "./output";

const FAILURE = 1;
const WRONG_CALL = 2;
/** For `check`, 1 means that there are findings, so it must not also mean that the check broke down. */
const CHECK_FAILURE = 2;

/** Returns a line to print after an error's message. */
type Advise = (error: Error) => string | undefined;

export function programWith(commands: readonly ((program: Command) => void)[]): Command {
  const program = new Command("idiometer")
    .version(manifest.version)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const register of commands) register(program);
  return program;
}

/** Prints what went wrong and returns the exit code for it. */
function report(error: unknown, command: string | undefined, advise?: Advise): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  if (!(error instanceof Error)) throw error;
  const detail = process.env.IDIOMETER_LOG_LEVEL === "debug" ? (error.stack ?? error.message) : error.message;
  warn(detail);
  const advice = advise?.(error);
  if (advice) printError(advice);
  if (error instanceof UsageError) return error.exitCode;
  return command === "check" ? CHECK_FAILURE : FAILURE;
}

/** Runs one command, and sets the exit code. */
export async function runProgram(program: Command, args: string[], advise?: Advise): Promise<void> {
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error, args[0], advise);
  }
}
