import { Command } from "commander";
import { registerCheck } from "./commands/check";
import { registerDigest } from "./commands/digest";
import { registerReport } from "./commands/report";
import { registerExport } from "./commands/export";
import { registerRules } from "./commands/rules";
import { registerMoveToPostgres } from "./commands/move-to-postgres";
import { registerRepositories } from "./commands/repositories";
import { registerServe } from "./commands/serve";
import { registerSubscribe } from "./commands/subscribe";
import { registerToken } from "./commands/token";
import { registerSync } from "./commands/sync";
import { registerWorker } from "./commands/worker";
import manifest from "../package.json";

/** In the order of the help. Each imports its heavy modules inside its action, to keep start-up quick. */
const COMMANDS: ((program: Command) => void)[] = [
  registerServe,

  registerRepositories,
  registerSync,
  registerWorker,
  registerMoveToPostgres,

  registerCheck,
  registerRules,

  registerExport,

  registerReport,
  registerSubscribe,
  registerDigest,

  registerToken,
];

export function createProgram(): Command {
  const program = new Command("idiometer")
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const register of COMMANDS) register(program);
  return program;
}
