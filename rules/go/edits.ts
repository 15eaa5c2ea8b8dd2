import type { Edit } from "@/rules/rule";
import { STATEMENT_LISTS } from "./blocks";
import type { GoNode } from "./node";
import { FUNCTIONS } from "./syntax";
import type { GoView } from "./view";

/** Replaces the text between two offsets. */
export function editBetween(start: number, end: number, text: string): Edit {
  return { from: { start, end }, text };
}

function namesIn(node: GoNode, go: GoView): GoNode[] {
  return [...go.all("identifier", node), ...go.all("type_identifier", node)];
}

/** The first of `name`, `name2`, `name3` and so on that some code neither declares nor uses. */
export function freshName(name: string, within: GoNode, go: GoView): string {
  const taken = new Set([...namesIn(within, go), ...go.all("package_identifier", within)].map((n) => n.text));
  let fresh = name;
  for (let count = 2; taken.has(fresh); count++) fresh = name + count;
  return fresh;
}

/** Whether a parameter or a local may hide a name, were it written at a node. */
export function isHiddenAt(node: GoNode, name: string, go: GoView): boolean {
  let outermost = node.closest(...FUNCTIONS, "type_spec");
  for (let outer = outermost; outer; outer = outer.closest(...FUNCTIONS)) outermost = outer;
  if (!outermost?.text.includes(name)) return false;
  return namesIn(outermost, go).some(
    (other) =>
      other.start < node.end &&
      other.text === name &&
      go.declarationOf(other) === other &&
      other.closest(...STATEMENT_LISTS, ...FUNCTIONS, "type_spec")?.contains(node),
  );
}
