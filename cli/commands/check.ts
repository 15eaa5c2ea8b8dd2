import { InvalidArgumentError, Option, type Command } from "commander";

const FORMATS = {
  text: async () => (await import("../formats/text")).asText,
  json: async () => (await import("../formats/json")).asJson,
  sarif: async () => (await import("../formats/sarif")).asSarif,
  github: async () => (await import("../formats/github")).asAnnotations,
  gitlab: async () => (await import("../formats/gitlab")).asCodeQuality,
};

interface CheckOptions {
  rev?: string;
  since?: string;
  staged?: boolean;
  rules?: string[];
  format: keyof typeof FORMATS;
}

function collectRules(list: string, earlier: string[] = []): string[] {
  const ids = list.split(/[,\s]+/).filter(Boolean);
  if (ids.length === 0) throw new InvalidArgumentError("Name at least one rule.");
  return [...earlier, ...ids];
}

async function check(paths: string[], { rules, format, ...options }: CheckOptions): Promise<void> {
  const { checkFolder } = await import("../../worker/check/check-folder");
  const { printable } = await import("../formats/text");
  const warn = (message: string): void =>
    void process.stderr.write(`idiometer: ${message.split("\n").map(printable).join("\n")}\n`);
  const result = await checkFolder({ ...options, paths, only: rules, warn });
  for (const refusal of result.policy.refusals) warn(`The repository's policy is overruled. ${refusal}`);
  process.exitCode = result.findings.some(({ gate }) => gate === "fail") ? 1 : 0;
  process.stdout.write((await FORMATS[format]())(result, warn));
}

export function registerCheck(program: Command): void {
  program
    .command("check")
    .description("check folders or files, with no database; exit 1 on findings")
    .argument("[paths...]", "folders and files, in git or not; by default the current folder")
    .option("--rev <revision>", "check this commit instead of the files on disk")
    .option("--since <revision>", "report only what was introduced since this commit, under its policy")
    .addOption(new Option("--staged", "report only what the index adds to HEAD").conflicts("rev"))
    .option("--rules <a,b>", "run exactly these rules or packs, opt-in or not", collectRules)
    .addOption(new Option("--format <format>", "how to print").choices(Object.keys(FORMATS)).default("text"))
    .action(check);
}
