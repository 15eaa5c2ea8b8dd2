/** After a fix, every name refers to what it did before, and the fix's own names to what it meant. */
import { STATEMENT_LISTS } from "@/rules/go/blocks";
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { isBlank } from "@/rules/go/syntax";
import { UNIVERSE } from "@/rules/go/types/universe";
import { valueGivenTo } from "@/rules/go/writes";
import type { ChunkView } from "@/checker/engine/chunk/view";
import { type Change, contains, nodesAt, type Rewrite, type Side, type Version } from "./rewrite";

const NAMES: SyntaxType[] = ["identifier", "type_identifier", "package_identifier"];
const HEADERS: SyntaxType[] = [
  "if_statement",
  "for_statement",
  "expression_switch_statement",
  "type_switch_statement",
];

/** What a name refers to: the offset of its local declaration in the original text, one in an edit, or no local. */
type Meaning = number | "edited" | "outer";

function meaningOf(name: GoNode, version: Version): Meaning {
  const declared = version.go.declarationOf(name);
  if (!declared) return "outer";
  const origin = version.originOf(declared.start);
  if (origin !== undefined) return origin;
  // Without `v := v`, the name is the variable that was copied.
  const copied = valueGivenTo(declared);
  return copied?.text === name.text && copied !== name ? meaningOf(copied, version) : "edited";
}

/** The block, case or statement to whose end a local can be used. A parameter's is its function's body. */
export function scopeOf(declared: GoNode): GoNode | undefined {
  const owner =
    declared.parent?.parent?.type === "parameter_list" ? declared.parent.parent.parent : undefined;
  return owner ? (owner.child("body") ?? owner) : declared.closest(...STATEMENT_LISTS, ...HEADERS);
}

/** The names outside the edits. */
export function keepsOtherNames({ before, after }: Rewrite): boolean {
  const originals = new Map<number, GoNode>();
  for (const type of NAMES) for (const name of before.go.all(type)) originals.set(name.start, name);
  return NAMES.every((type) =>
    after.go.all(type).every((name) => {
      const original = originals.get(after.originOf(name.start) ?? -1);
      return !original || meaningOf(original, before) === meaningOf(name, after);
    }),
  );
}

const namesIn = (nodes: readonly GoNode[]): GoNode[] =>
  nodes.filter((node) => NAMES.includes(node.type) && !isBlank(node));

const isQualifier = (name: GoNode): boolean =>
  name.type === "package_identifier"
    ? name.parent?.type === "qualified_type"
    : name.parent?.type === "selector_expression";

/** Tests and files for other platforms count, since the fixed file is built with them too. */
function isDeclaredByPackage(name: string, { resolver, importPath, packageName }: ChunkView): boolean {
  return resolver.source
    .declarationsOf(importPath, name)
    .some(({ file }) => file.packageName === packageName);
}

/** A name that the replaced text lacks. */
function isFreeToUse(name: GoNode, { fix, after }: Change): boolean {
  const { go, version } = after;
  const meaning = meaningOf(name, version);
  if (meaning === "edited" || !isReference(name) || name.parent?.type === "package_clause") return true;
  const meant = name.field === "function" ? [] : (fix.locals ?? []).filter(({ text }) => text === name.text);
  if (meant.length > 0) return meant.some(({ start }) => start === meaning);
  const { resolver } = go;
  const outer = resolver.resolve(name.text, resolver.asker);
  if (meaning !== "outer") return outer === undefined;
  if (UNIVERSE.has(name.text))
    return outer === UNIVERSE.get(name.text) && !isDeclaredByPackage(name.text, go);
  return outer !== undefined || resolver.source.importsOf(resolver.asker, ".").length > 0;
}

function isImportable(name: GoNode, path: string, go: ChunkView): boolean {
  if (go.declarationOf(name) || isDeclaredByPackage(name.text, go)) return false;
  const isItself = path === go.importPath && !go.packageName.endsWith("_test");
  return !isItself && (go.packageAt(path)?.name ?? name.text) === name.text;
}

/** The names in a fix's new text. One that the replaced text has too is taken to be copied from it. */
export function namesMeanTheSame(change: Change): boolean {
  const { before, after, imports } = change;
  const originals = new Map<string, GoNode[]>();
  for (const name of namesIn(before.nodes))
    if (!originals.get(name.text)?.push(name)) originals.set(name.text, [name]);
  return namesIn(after.nodes).every((name) => {
    const path = isQualifier(name) ? imports.get(name.text) : undefined;
    if (path !== undefined) return isImportable(name, path, after.go);
    const sources = originals.get(name.text) ?? [];
    const meaning = meaningOf(name, after.version);
    if (sources.length > 0 && !sources.some((source) => meaningOf(source, before.version) === meaning))
      return false;
    // In `min(min, b)`, only the argument is copied.
    const isCopied = sources.some(({ field }) => name.field !== "function" || field === "function");
    return isCopied || isFreeToUse(name, change);
  });
}

/** Each local that is declared within a fix's span, as its name and where its scope ends in the original text. */
function scopeEnds(side: Side, length: number): [name: string, end: number][] {
  const { go, version } = side;
  return namesIn(nodesAt(go.root, side)).flatMap((name) => {
    const scope = contains(side, name) && go.declarationOf(name) === name ? scopeOf(name) : undefined;
    if (!scope || scope.end <= side.end) return [];
    return [[name.text, (version.originOf(scope.end - 1) ?? length - 1) + 1]];
  });
}

/**
 * Two fixes that are safe alone may not be so together: each declares one name, or drops one of the last two
 * uses of a variable. So a fix reaches to the end of the scopes that it adds to, and back to such a variable.
 */
export function reachOf({ before, after }: Change): number[] {
  const { go } = before;
  const { length } = go.root.source.text;
  const known = new Set(scopeEnds(before, length).map(String));
  const ends = scopeEnds(after, length).flatMap((entry) => (known.has(String(entry)) ? [] : entry[1]));
  const written = new Set(namesIn(after.nodes).map(({ text }) => text));
  const starts = namesIn(before.nodes).flatMap((name) => {
    const declared = written.has(name.text) ? undefined : go.declarationOf(name);
    const isParameter = declared?.parent?.parent?.type === "parameter_list";
    return declared && !isParameter && declared.start < before.start ? declared.start : [];
  });
  return [...new Set([...starts, ...ends])];
}
