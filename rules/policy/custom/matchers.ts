import { declaredNames } from "@/rules/go/names";
import type { GoNode, Place } from "@/rules/go/node";
import { specsOf, stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { type Conditions, conditionsOf } from "./conditions";
import { splitMember, usesOf } from "./members";
import type { Match } from "./pattern/match";
import { PatternSearch } from "./pattern/search";
import { withinTimeLimit } from "./time-limit";

/** What a custom rule avoids or prefers. It has exactly one of these, and perhaps conditions. */
export interface Pattern extends Conditions {
  /** Members, as `import/path.Name` or `import/path.Type.Name`. The name may be `*`. */
  use?: string[];
  /** Import paths; `/...` takes in the packages below. */
  import?: string[];
  name?: string;
  query?: string;
  /** Go with holes. */
  pattern?: string[];
}

export interface Site {
  place: Place;
  /** The code that a `replace` would take the place of. */
  match?: Match;
}

const MOST_NAMES_REMEMBERED = 100_000;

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

function nameMatcher(ruleId: string, source: string): (go: GoView) => GoNode[] {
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

function queryMatcher(ruleId: string, source: string): (go: GoView) => Place[] {
  return (go) =>
    withinTimeLimit(ruleId, () => go.query(source)).flatMap((captures) => {
      const sites = captures.filter(({ name }) => name === "site");
      return sites.length > 0 ? sites : captures.slice(0, 1);
    });
}

export function matcherOf(ruleId: string, sought: Pattern): (go: GoView) => Site[] {
  const { use, import: paths, name, query, pattern, imports } = sought;
  const narrow = conditionsOf(ruleId, sought);
  const siteOf = (found: Match, go: GoView, place: Place = found.nodes[0]!): Site[] => {
    const match = narrow ? narrow(found, go) : found;
    return match ? [{ place, match }] : [];
  };
  const matchOf = (node: GoNode): Match => ({ nodes: [node], bindings: new Map() });
  if (pattern) {
    const searches = pattern.map((each) => new PatternSearch(ruleId, each, imports));
    return (go) =>
      searches
        .flatMap((search) => search.findAll(go, narrow && ((match) => narrow(match, go) !== undefined)))
        .flatMap((match) => siteOf(match, go));
  }
  if (use) {
    const members = use.map(splitMember);
    // In a chain of calls, a method's own name may be lines below the start of its selector.
    return (go) =>
      members.flatMap((member) =>
        usesOf(member, go).flatMap((node) =>
          siteOf(matchOf(node), go, member.owner ? node.children[1] : node),
        ),
      );
  }
  if (name !== undefined) {
    const find = nameMatcher(ruleId, name);
    return (go) => find(go).flatMap((node) => siteOf(matchOf(node), go));
  }
  const find = query === undefined ? (go: GoView) => importsOf(paths ?? [], go) : queryMatcher(ruleId, query);
  return (go) => find(go).map((place) => ({ place }));
}

/** The import paths that a rule's side names. */
export function packagesOf({ use = [], imports = [] }: Pattern): string[] {
  return [...imports, ...use.map((member) => splitMember(member).path)];
}
