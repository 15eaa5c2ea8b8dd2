import { readGolangciConfig } from "@/rules/policy/golangci/config";
import { policyOfTree } from "@/checker/check/tree-policy";
import { checkTree } from "@/checker/engine/check";
import { type Files, treeOf } from "@/test/support/sources";

export const read = (text: string | Uint8Array, file = ".golangci.yml") =>
  readGolangciConfig({ file, text }, "repository");

/** A config of version 2 that enables only these linters. */
export const only = (linters: string, rest = "") =>
  `version: "2"\nlinters:\n  default: none\n  enable: [${linters}]\n  ${rest}\n`;

export const EXACTLY = "packs: []\ngolangci: on\n";

/** `standard` is the config that the organisation's policy names. */
export function policyOf(files: Files, organisation = EXACTLY, standard?: string) {
  const golangci = standard === undefined ? undefined : { file: "standard.yml", text: standard };
  return policyOfTree(treeOf(files), "", {
    organisation: { file: "org.yaml", text: organisation, golangci },
    warn: () => undefined,
  });
}

export async function rulesOn(config: string, organisation?: string) {
  return (await policyOf({ ".golangci.yml": config }, organisation)).rules.map(({ id }) => id);
}

/** As `path:line` for one rule. */
export async function placesOf(rule: string, files: Files, organisation?: string, standard?: string) {
  const { findings } = await checkTree(treeOf(files), await policyOf(files, organisation, standard));
  return findings.filter((finding) => finding.rule === rule).map(({ path, line }) => `${path}:${line}`);
}
