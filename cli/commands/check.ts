import { InvalidArgumentError, Option, type Command } from "commander";

const FORMATS = {
  text: async () => (await import("../formats/text")).asText,
  json: async () => (await import("../formats/json")).asJson,
  sarif: async () => (await import("../formats/sarif")).asSarif,
  github: async () => (await import("../formats/github")).asAnnotations,
};

interface CheckOptions {
  rev?: string;
  since?: string;
  rules?: string[];
  format: keyof typeof FORMATS;
}

function collectRules(list: string, earlier: string[] = []): string[] {
  const ids = list.split(/[,\s]+/).filter(Boolean);
  if (ids.length === 0) throw new InvalidArgumentError("Name at least one rule.");
  return [...earlier, ...ids];
}

async function check(dir: string, { rev, since, rules, format }: CheckOptions): Promise<void> {
  const { checkFolder } = await import("../../worker/check/check-folder");
  const warn = (message: string): void => void process.stderr.write(`idiometer: ${message}\n`);
  const result = await checkFolder({ dir, rev, since, only: rules, warn });
  for (const refusal of result.policy.refusals) warn(`The repository's policy is overruled. ${refusal}`);
  process.exitCode = result.findings.length > 0 ? 1 : 0;
  process.stdout.write((await FORMATS[format]())(result));
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("check a folder, with no database; exit 1 on findings")
    .argument("[dir]", "a folder, in git or not", ".")
    .option("--rev <revision>", "check this commit instead of the files on disk")
    .option("--since <revision>", "report only what was introduced since this commit, under its policy")
    .option("--rules <a,b>", "run exactly these rules or packs, opt-in or not", collectRules)
    .addOption(new Option("--format <format>", "how to print").choices(Object.keys(FORMATS)).default("text"))
    .action(check);
}
