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

/** Undefined if a package would have to be imported under an alias. */
export function namesFor({ gaps }: Template, go: GoView): Names | undefined {
  const byPath = new Map<string, string>();
  const imports: string[] = [];
  for (const gap of gaps) {
    if (!("path" in gap) || byPath.has(gap.path)) continue;
    const inUse = nameInUse(gap.path, go);
    const name = inUse ?? gap.text;
    if (isCalled(gap.path, name)) imports.push(gap.path);
    else if (!inUse) return undefined;
    byPath.set(gap.path, name);
  }
  return { byPath, imports };
}
