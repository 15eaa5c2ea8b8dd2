import type { GoView } from "@/rules/go/view";
import { isCalled } from "./packages";
import type { Template } from "./template";

/** How a chunk calls a replacement's packages, and which of them it may have to import. */
export interface Names {
  byPath: ReadonlyMap<string, string>;
  imports: string[];
}

function nameInUse(path: string, go: GoView): string | undefined {
  const qualified = go.mayUse(path) ? [...go.all("selector_expression"), ...go.all("qualified_type")] : [];
  return qualified.find((node) => go.member(node)?.path === path)?.children[0]?.text;
}

/** Undefined if a name that the replacement relies on could mean something else in this chunk. */
export function namesFor({ gaps, predeclared }: Template, go: GoView): Names | undefined {
  const byPath = new Map<string, string>();
  const imports: string[] = [];
  for (const gap of gaps) {
    if (!("path" in gap) || byPath.has(gap.path)) continue;
    const inUse = nameInUse(gap.path, go);
    // An import is added without an alias.
    if (!inUse && !isCalled(gap.path, gap.text)) return undefined;
    if (!inUse) imports.push(gap.path);
    byPath.set(gap.path, inUse ?? gap.text);
  }
  const needed = new Set([...predeclared, ...byPath.values()]);
  const names = [...go.all("identifier"), ...go.all("type_identifier")];
  const isShadowed = names.some((name) => needed.has(name.text) && go.declarationOf(name));
  return isShadowed ? undefined : { byPath, imports };
}
