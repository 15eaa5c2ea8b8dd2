import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { callCli } from "@/test/support/call-cli";
import { PROJECT_ROOT, type CliOptions } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { temporaryFolder } from "@/test/support/temporary";

/** A file whose variables are each one site of mixed-caps, the first on line 3. */
export const declaring = (...names: string[]) =>
  `package a\n${names.map((name) => `\nvar ${name} = "${name}"\n`).join("")}`;

export const NAMES_ONLY = { ".idiometer.yaml": "packs: []\nrules: { mixed-caps: on }\n" };

export const OLD = declaring("old_one", "old_two");
export const WITH_NEW = declaring("old_one", "old_two", "new_one");

/** A branch `change` off `main`, which has two findings. */
export function branched(files = {}) {
  const repo = createGitRepo();
  repo.commit({ ...NAMES_ONLY, "lib/a.go": OLD, ...files });
  repo.git("checkout", "--quiet", "-b", "change");
  return repo;
}

/** The first code block of the manual's page that holds some words. */
export function recipe(words: string) {
  const page = readFileSync(path.join(PROJECT_ROOT, "docs/gate.md"), "utf8");
  return [...page.matchAll(/^```\w+\n(.*?)^```$/gms)]
    .map(([, code]) => code)
    .find((code) => code.includes(words))!;
}

/** An environment in which a script finds `idiometer`. */
export function withCommand(env = {}) {
  const bin = temporaryFolder();
  symlinkSync(path.join(PROJECT_ROOT, "dist/main.js"), path.join(bin, "idiometer"));
  return { NODE_ENV: "test" as const, PATH: bin + path.delimiter + process.env.PATH, ...env };
}

export async function checkJson(args: string[], options?: CliOptions) {
  const { code, stdout, stderr } = await callCli(["check", ...args, "--format", "json"], options);
  if (stdout === "") throw new Error(`check exited ${code}: ${stderr}`);
  const json = JSON.parse(stdout);
  return { code, stderr, json, places: json.findings.map(({ path, line }) => `${path}:${line}`) };
}
