/** The names that code uses, spelled as forbidigo's patterns are written against them. */
import type { GoNode } from "@/rules/go/node";
import { shortTypeName } from "@/rules/go/types/format";
import { withoutPointer } from "@/rules/go/types/type";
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

/** A dependency's name is not known, and is nearly always the end of its path. */
function packageNameOf(path: string, go: GoView): string {
  return go.packageAt(path)?.name ?? path.replace(/[/.]v\d+$/, "").replace(/^.*\/(?:go-)?/, "");
}

/** With the package's own name for an alias, and `pkg.Type.Field` for a field or a method. */
export function resolvedSpelling(use: GoNode, go: GoView): Spelling {
  const member = go.member(use);
  if (member) return { texts: [`${packageNameOf(member.path, go)}.${member.name}`], path: member.path };
  if (use.type !== "selector_expression") {
    const path =
      use.field === "field"
        ? ""
        : go.declarationOf(use)
          ? go.importPath
          : (go.objectOf(use)?.path ?? go.importPath);
    const name = path === go.importPath ? go.packageName : path && packageNameOf(path, go);
    return { texts: name ? [use.text, `${name}.${use.text}`] : [use.text], path };
  }
  const owner = withoutPointer(go.typeOf(use.children[0]));
  const id = "id" in owner ? owner.id : undefined;
  if (!id) return { texts: [], path: "" };
  const dot = id.lastIndexOf(".");
  const path = id.slice(0, Math.max(dot, 0));
  const type =
    owner.kind === "named"
      ? shortTypeName(owner).replace(/\[.*/, "")
      : packageNameOf(path, go) + id.slice(dot);
  return { texts: [`${type}.${use.children[1]?.text}`], path };
}
