import { declaredNames } from "@/rules/go/names";
import type { GoNode, Place } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { specsOf, stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { type Match, patternMatcher } from "./pattern/search";
import { withinTimeLimit } from "./time-limit";

/** What a custom rule avoids or prefers. It has exactly one of these, `imports` aside. */
export interface Pattern {
  /** Members, as `import/path.Name` or `import/path.*`. */
  use?: string[];
  /** Import paths; `/...` takes in the packages below. */
  import?: string[];
  name?: string;
  query?: string;
  /** Go with holes. */
  pattern?: string;
  /** The packages that `pattern` names, besides the standard ones. */
  imports?: string[];
}

export interface Site {
  place: Place;
  /** The code that a `replace` would take the place of. */
  match?: Match;
}

type Matcher = (go: GoView) => readonly Place[];

const MOST_NAMES_REMEMBERED = 100_000;

export function splitMember(member: string): { path: string; name: string } {
  const dot = member.lastIndexOf(".");
  return { path: member.slice(0, Math.max(dot, 0)), name: member.slice(dot + 1) };
}

function usesOf(member: string, go: GoView): GoNode[] {
  const { path, name } = splitMember(member);
  if (!go.mayUse(path)) return [];
  const qualified = [...go.all("selector_expression"), ...go.all("qualified_type")];
  if (name === "*") return qualified.filter((node) => go.member(node)?.path === path);
  const bare = [...go.all("identifier"), ...go.all("type_identifier")].filter(isReference);
  return [...qualified, ...bare].filter((node) => go.isMember(node, path, name));
}

function covers(pattern: string, path: string): boolean {
  const parent = /^(.*)\/(?:\.\.\.|\*\*)$/.exec(pattern)?.[1];
  return parent === undefined ? path === pattern : path === parent || path.startsWith(`${parent}/`);
}

function importsOf(patterns: readonly string[], go: GoView): GoNode[] {
  return go
    .all("import_declaration")
    .flatMap(specsOf)
    .filter((spec) => patterns.some((pattern) => covers(pattern, stringValue(spec.child("path")) ?? "")));
}

/** Takes two habits from Go's own patterns: a leading `(?i)`, and `\_`. */
export function namePattern(source: string): RegExp {
  const body = source.replace(/^\(\?i\)/, "");
  return new RegExp(
    body.replace(/\\./g, (escape) => (escape === "\\_" ? "_" : escape)),
    body === source ? "u" : "iu",
  );
}

function nameMatcher(ruleId: string, source: string): Matcher {
  const pattern = namePattern(source);
  // The time limit costs far more than the match, so it is paid only for names not seen before.
  const verdicts = new Map<string, boolean>();
  return (go) => {
    if (verdicts.size > MOST_NAMES_REMEMBERED) verdicts.clear();
    const names = declaredNames(go);
    const unseen = names.map((name) => name.text).filter((text) => !verdicts.has(text));
    if (unseen.length > 0) {
      const matches = withinTimeLimit(ruleId, () => unseen.map((text) => pattern.test(text)));
      unseen.forEach((text, index) => verdicts.set(text, matches[index] === true));
    }
    return names.filter((name) => verdicts.get(name.text));
  };
}

function queryMatcher(ruleId: string, source: string): Matcher {
  return (go) =>
    withinTimeLimit(ruleId, () => go.query(source)).flatMap((captures) => {
      const sites = captures.filter(({ name }) => name === "site");
      return sites.length > 0 ? sites : captures.slice(0, 1);
    });
}

export function matcherOf(ruleId: string, sought: Pattern): (go: GoView) => Site[] {
  const { use, import: paths = [], name, query, pattern, imports } = sought;
  const ofMatches = (find: (go: GoView) => Match[]) => (go: GoView) =>
    find(go).map((match) => ({ place: match.nodes[0]!, match }));
  const ofPlaces = (find: Matcher) => (go: GoView) => find(go).map((place) => ({ place }));
  if (pattern !== undefined) return ofMatches(patternMatcher(ruleId, pattern, imports));
  if (query !== undefined) return ofPlaces(queryMatcher(ruleId, query));
  if (name !== undefined) return ofPlaces(nameMatcher(ruleId, name));
  if (!use) return ofPlaces((go) => importsOf(paths, go));
  return ofMatches((go) =>
    use.flatMap((member) => usesOf(member, go)).map((node) => ({ nodes: [node], bindings: new Map() })),
  );
}

/** The import paths that a rule's side names. */
export function packagesOf({ use = [], imports = [] }: Pattern): string[] {
  return [...imports, ...use.map((member) => splitMember(member).path)];
}
