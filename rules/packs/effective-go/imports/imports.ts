import type { GoNode } from "@/rules/go/node";
import { stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import type { Fix } from "@/rules/rule";

export interface Import {
  path: string;
  /** Its alias, `_` or `.`; "" if it has none. */
  name: string;
  /** What parts it from the import before. A parenthesis counts as a blank line. */
  gap: "none" | "comment" | "blank line";
  opensDeclaration: boolean;
}

/** The first import that is out of place, by its index. */
export interface Misplaced {
  index: number;
  advice: string;
}

/** One definition of how imports are grouped. */
export interface Grouping {
  /** Undefined if the file is not checked, and null if all is in order. */
  firstMisplaced(imports: readonly Import[], modulePath?: string): Misplaced | null | undefined;
  /** The imports of one declaration in the groups where they belong. */
  regroup<T extends Import>(imports: readonly T[]): T[][];
}

function gapBetween(before: GoNode | undefined, after: GoNode): Import["gap"] {
  if (!before) return "blank line";
  const between = after.source.text.slice(before.end, after.start).replace(/\/\/.*|\/\*[^]*?\*\//g, "-");
  if (/\n[ \t]*\n|[()]/.test(between)) return "blank line";
  return after.row > before.endRow + 1 ? "comment" : "none";
}

export function importsOf(specs: readonly GoNode[]): Import[] {
  return specs.map((spec, index) => ({
    path: stringValue(spec.child("path")) ?? "",
    name: spec.child("name")?.text ?? "",
    gap: gapBetween(specs[index - 1], spec),
    opensDeclaration: specs[index - 1]?.parent !== spec.parent,
  }));
}

/** Splits imports where they are parted. A comment parts none, unless it is said to. */
export function runsOf<T extends Import>(imports: readonly T[], commentsPart = false): T[][] {
  const groups: T[][] = [];
  for (const one of imports) {
    const isJoined = one.gap === "none" || (one.gap === "comment" && !commentsPart);
    if (!isJoined || !groups.at(-1)?.push(one)) groups.push([one]);
  }
  return groups;
}

/** One group for each rank, the lowest first. */
export function byRank<T>(imports: readonly T[], rankOf: (one: T) => number): T[][] {
  const ranks = [...new Set(imports.map(rankOf))].sort((a, b) => a - b);
  return ranks.map((rank) => imports.filter((one) => rankOf(one) === rank));
}

/** Rewrites the list that holds an import. Each takes its comments along. */
export function regroupingFix(spec: GoNode, grouping: Grouping, go: GoView): Fix | undefined {
  const list = spec.parent!;
  if (list.type !== "import_spec_list") return undefined;
  const unplaced = new Set(go.comments.filter((comment) => list.contains(comment)));
  const imports = importsOf(list.children).map((one, index) => {
    const node = list.children[index]!;
    const above = go.commentsAbove(node);
    const after = [...unplaced].filter(({ start, row }) => start >= node.end && row === node.endRow);
    const code = [node, ...after].map(({ text }) => text).join(" ");
    for (const comment of [...above, ...after]) unplaced.delete(comment);
    return { ...one, text: [...above.map(({ text }) => text), code].join("\n\t") };
  });
  // cgo reads the comment above "C", and a comment that stands alone belongs to no import.
  if (unplaced.size > 0 || imports.some(({ path }) => path === "C")) return undefined;
  const groups = grouping.regroup(imports).map((group) =>
    group
      .toSorted(inGofmtOrder)
      .map(({ text }) => `\t${text}\n`)
      .join(""),
  );
  const text = `(\n${groups.join("\n")})`;
  return text === list.text ? undefined : { edits: [{ from: list, text }] };
}

export function inGofmtOrder(a: Import, b: Import): number {
  const [first, second] = a.path === b.path ? [a.name, b.name] : [a.path, b.path];
  return first < second ? -1 : Number(first > second);
}
