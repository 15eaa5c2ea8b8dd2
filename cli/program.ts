import type { Command } from "commander";
import manifest from "@/package.json";
import { registerCheck } from "./commands/check";
import { registerConnect } from "./commands/connect";
import { registerDigest } from "./commands/digest";
import { registerFix } from "./commands/fix";
import { registerExport } from "./commands/export";
import { registerFindings } from "./commands/findings";
import { registerMoveToPostgres } from "./commands/move-to-postgres";
import { registerPreview } from "./commands/preview";
import { registerReport } from "./commands/report";
import { registerRepositories } from "./commands/repositories";
import { registerRules } from "./commands/rules";
import { registerServe } from "./commands/serve";
import { registerSubscribe } from "./commands/subscribe";
import { registerSync } from "./commands/sync";
import { registerToken } from "./commands/token";
import { registerWorker } from "./commands/worker";
import { programWith } from "./run";

/** In the order of the help. Each imports its heavy modules inside its action, to keep start-up quick. */
const COMMANDS: ((program: Command) => void)[] = [
  registerServe,

  registerRepositories,
  registerConnect,
  registerSync,
  registerWorker,
  registerMoveToPostgres,

  registerCheck,
  registerFix,
  registerRules,
  registerPreview,

  registerExport,
  registerFindings,

  registerReport,
  registerSubscribe,
  registerDigest,

  registerToken,
];

export function createProgram(): Command {
  return programWith(COMMANDS).description(manifest.description);
}
