/** The names that code uses, spelt as forbidigo's patterns are written against them. */
import { typeOfLocal } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import type { GoView } from "@/rules/go/view";

export interface Spelling {
  texts: string[];
  /** The import path of the name's package, where that is known. */
  path: string;
}

/** Visits each name and selector under a node, but not the names that declarations give. */
export function forEachUse(code: GoNode, visit: (use: GoNode) => void): void {
  code.walk((node) => {
    const { type, field } = node;
    if (type === "import_declaration" || field === "name" || field === "receiver") return false;
    const isSelector = type === "selector_expression" || type === "qualified_type";
    if (isSelector || type.endsWith("identifier") || type === "nil" || type === "true" || type === "false")
      visit(node);
    return !isSelector || !node.children[0]!.type.endsWith("identifier");
  });
}

const packageNameOf = (path: string): string => path.replace(/[/.]v\d+$/, "").replace(/^.*\/(?:go-)?/, "");

/** With the package's own name for an alias, and `pkg.Type.Field` for a local whose type is written. */
export function resolvedSpelling(use: GoNode, go: GoView): Spelling {
  const member = go.member(use);
  if (member) return { texts: [`${packageNameOf(member.path)}.${member.name}`], path: member.path };
  if (use.type !== "selector_expression") {
    const texts = use.field === "field" ? [use.text] : [use.text, `${go.packageName}.${use.text}`];
    return { texts, path: "" };
  }
  const type = typeOfLocal(use.children[0], go);
  const imported = go.member(type);
  const owner = imported
    ? `${packageNameOf(imported.path)}.${imported.name}`
    : type?.type === "type_identifier" && `${go.packageName}.${type.text}`;
  return { texts: owner ? [`${owner}.${use.children[1]?.text}`] : [], path: imported?.path ?? "" };
}
