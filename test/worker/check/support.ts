import { runCli, type CliOptions } from "../../support/cli";

/** A file whose variables are each one site of mixed-caps, the first on line 3. */
export const declaring = (...names: string[]) =>
  `package a\n${names.map((name) => `\nvar ${name} = "${name}"\n`).join("")}`;

export const NAMES_ONLY = { ".idiometer.yaml": "packs: []\nrules: { mixed-caps: on }\n" };

export async function checkJson(args: string[], options?: CliOptions) {
  const { code, stdout, stderr } = await runCli(["check", ...args, "--format", "json"], options);
  if (stdout === "") throw new Error(`check exited ${code}: ${stderr}`);
  const json = JSON.parse(stdout);
  return { code, stderr, json, places: json.findings.map(({ path, line }) => `${path}:${line}`) };
}
