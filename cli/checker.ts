#!/usr/bin/env node
// The small checker: the commands that need no database.
import manifest from "@/package.json";
import { installCommand } from "@/lib/recipes";
import { PolicyError } from "@/rules/policy/problems";
import { registerCheck } from "./commands/check";
import { registerFix } from "./commands/fix";
import { registerRules } from "./commands/rules";
import { exitOnClosedPipe } from "./output";
import { programWith, runProgram } from "./run";

/** A key or a rule from a later release looks like a typo to this one. */
function adviceFor(error: Error): string | undefined {
  if (!(error instanceof PolicyError)) return undefined;
  return `If the policy is for a release after ${manifest.version}, update the checker: ${installCommand("DASHBOARD_URL")}`;
}

exitOnClosedPipe();
const program = programWith([registerCheck, registerFix, registerRules]);
program.description("Checks Go code against its conventions, and fixes what it safely can");
await runProgram(program, process.argv.slice(2), adviceFor);
