import { Option, type Command } from "commander";
import { UsageError } from "@/lib/errors";
import { WEAKENING_MODES, type WeakeningMode } from "@/rules/policy/weakening";
import { failsGate } from "@/checker/check/verdict";
import { warn, write, writeRaw } from "@/cli/output";
import { type ProjectOptions, withProjectOptions, withProjectRequest } from "./project-options";

const FORMATS = {
  text: async () => (await import("@/cli/formats/text")).asText,
  json: async () => (await import("@/cli/formats/json")).asJson,
  sarif: async () => (await import("@/cli/formats/sarif")).asSarif,
  github: async () => (await import("@/cli/formats/github")).asAnnotations,
  gitlab: async () => (await import("@/cli/formats/gitlab")).asCodeQuality,
};

interface CheckOptions extends ProjectOptions {
  rev?: string;
  since?: string;
  staged?: boolean;
  weakening?: WeakeningMode;
  format: keyof typeof FORMATS;
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const { checkFolder } = await import("@/checker/check/check-folder");
  const { rev, since, staged, weakening, format } = options;
  if (weakening && since === undefined && !staged)
    throw new UsageError("--weakening needs --since or --staged.");
  const withFixes =
    format === "sarif" ? (await import("@/checker/fix/standalone")).withStandaloneFixes : undefined;
  const result = await withProjectRequest(paths, options, (request) =>
    checkFolder({ ...request, rev, since, staged, weakening, withFixes, needsCounts: format === "json" }),
  );
  for (const refusal of result.policy.refusals) warn(`The repository's policy is overruled. ${refusal}`);
  process.exitCode = failsGate(result) ? 1 : 0;
  const output = (await FORMATS[format]())(result, warn);
  // Text has colours, so it escapes each of its parts itself.
  (format === "text" ? writeRaw : write)(output);
}

export function registerCheck(program: Command): void {
  withProjectOptions(program.command("check"))
    .description("check folders or files, with no database; exit 1 on findings")
    .option("--rev <revision>", "check this commit instead of the files on disk")
    .option("--since <revision>", "report only what was introduced since this commit, under its policy")
    .addOption(new Option("--staged", "report only what the index adds to HEAD").conflicts("rev"))
    .addOption(
      new Option("--weakening <mode>", "what a new suppression, hidden code or a weaker config does").choices(
        WEAKENING_MODES,
      ),
    )
    .addOption(new Option("--format <format>", "how to print").choices(Object.keys(FORMATS)).default("text"))
    .action(check);
}
