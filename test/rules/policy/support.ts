import { loadPolicy } from "@/rules/policy/load";
import { checkTree } from "@/checker/engine/check";
import { checkCustom } from "@/checker/engine/check-custom";
import { treeOf, type Files } from "@/test/support/sources";

type Text = string | Uint8Array | undefined;

export function load(repository: Text, organisation?: Text, only?: string[]) {
  const source = (file: string, text: Text) => (text === undefined ? undefined : { file, text });
  return loadPolicy(
    { repository: source("repo.yaml", repository), organisation: source("org.yaml", organisation), only },
    checkCustom,
  );
}

export async function ruleIn(id: string, repository: Text, organisation?: Text) {
  return (await load(repository, organisation)).rules.find((rule) => rule.id === id);
}

export async function checkUnder(files: Files, repository: Text, organisation?: Text) {
  return checkTree(treeOf(files), await load(repository, organisation));
}
