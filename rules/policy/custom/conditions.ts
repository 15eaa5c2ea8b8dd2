/** `where`, `inside` and `not`, which narrow what a pattern, a use or a name finds. */
import { goRegExp } from "@/lib/patterns";
import type { GoNode } from "@/rules/go/node";
import { type Answer, implementsInterface } from "@/rules/go/types/relations";
import { defaultType } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { splitMember, usesOf } from "./members";
import { type Hole, holesIn } from "./pattern/holes";
import type { Bindings, Match } from "./pattern/match";
import { type Accept, PatternSearch, textOf } from "./pattern/search";
import { isWrittenType, typeNamed } from "./type-names";

/** What the code in a hole must be. All of these must hold; of a list, one is enough. */
interface HoleTest {
  type?: string[];
  implements?: string[];
  matches?: string;
}

/** By the name of a hole, which may keep its `$`. */
type Where = Record<string, HoleTest>;

export interface Conditions {
  where?: Where;
  inside?: { pattern: string[] };
  /** Each of `pattern`, `use` and `inside` leaves sites out. `where` narrows them, or stands alone. */
  not?: { pattern?: string[]; use?: string[]; inside?: { pattern: string[] }; where?: Where };
  /** The packages that the patterns and types name, besides the standard ones. */
  imports?: string[];
}

export const holeNameOf = (key: string): string => key.replace(/^\$+/, "");

/** The named holes that every one of some patterns has. */
export function sharedHoles(patterns: readonly string[] = []): Hole[] {
  const [first = [], ...others] = patterns.map(holesIn);
  const has = (holes: Hole[], { name, isRun }: Hole): boolean =>
    holes.some((hole) => hole.name === name && hole.isRun === isRun);
  return first.filter((hole) => hole.name && others.every((holes) => has(holes, hole)));
}

/** The holes that are filled at every site. */
export function boundHoles({ pattern, inside }: Conditions & { pattern?: string[] }): Hole[] {
  return [...sharedHoles(pattern), ...sharedHoles(inside?.pattern)];
}

/** Joins answers with "or" if `decisive` is true, and with "and" if it is false. It asks no more than it must. */
function joinAnswers<Item>(items: readonly Item[], decisive: boolean, ask: (item: Item) => Answer): Answer {
  let joined: Answer = !decisive;
  for (const item of items) {
    const answer = ask(item);
    if (answer === decisive) return answer;
    if (answer === undefined) joined = undefined;
  }
  return joined;
}

function holds({ imports }: Conditions, where: Where = {}, bindings: Bindings, go: GoView): Answer {
  const hasType = (node: GoNode, test: HoleTest): Answer =>
    joinAnswers(["type", "implements"] as const, false, (key) => {
      if (!test[key]) return true;
      const type = defaultType(go.typeOf(node));
      return joinAnswers(test[key], true, (text) =>
        key === "type"
          ? isWrittenType(type, text, imports, go)
          : implementsInterface(type, typeNamed(text, imports, go)),
      );
    });
  const tests = Object.entries(where).map(([key, test]) => [bindings.get(holeNameOf(key))!, test] as const);
  return (
    tests.every(([nodes, { matches }]) => matches === undefined || goRegExp(matches)(textOf(nodes))) &&
    joinAnswers(tests, false, ([nodes, test]) => joinAnswers(nodes, false, (node) => hasType(node, test)))
  );
}

function encloses({ nodes: outer }: Match, { nodes: inner }: Match): boolean {
  const isSame = outer[0] === inner[0] && outer.at(-1) === inner.at(-1);
  return !isSame && outer[0]!.start <= inner[0]!.start && inner.at(-1)!.end <= outer.at(-1)!.end;
}

/** A function and the call of it count as one place. */
function isSamePlace(a: GoNode, b: GoNode): boolean {
  return a === b || [a, b].some((node) => node.field === "function" && [a, b].includes(node.parent!));
}

/**
 * Gives a site that meets the conditions, with the holes of `inside` filled too. Undefined if there are no
 * conditions. A type that is unknown gives no site, in `where` and in `not` alike.
 */
export function conditionsOf(
  ruleId: string,
  conditions: Conditions,
): ((site: Match, go: GoView) => Match | undefined) | undefined {
  const { where, inside, not, imports } = conditions;
  if (!where && !inside && !not) return undefined;
  const searchesOf = (patterns: readonly string[] = []): PatternSearch[] =>
    patterns.map((pattern) => new PatternSearch(ruleId, pattern, imports));
  const [around, notAround, notAt] = [inside?.pattern, not?.inside?.pattern, not?.pattern].map(searchesOf);
  const notUsed = not?.use?.map(splitMember) ?? [];

  const isLeftOut = (site: Match, go: GoView): boolean => {
    if (!not) return false;
    const first = site.nodes[0]!;
    const mayHold: Accept = ({ bindings }) => holds(conditions, not.where, bindings, go) !== false;
    if (!not.pattern && !not.use && !not.inside) return mayHold(site);
    const some = (searches: PatternSearch[] = [], accept: Accept): boolean =>
      searches.some((search) => search.findAround(site, go, (match) => accept(match) && mayHold(match)));
    return (
      some(notAt, ({ nodes }) => isSamePlace(nodes[0]!, first)) ||
      some(notAround, (match) => encloses(match, site)) ||
      (notUsed.some((member) => usesOf(member, go).some((use) => isSamePlace(use, first))) && mayHold(site))
    );
  };

  return (site, go) => {
    const isMet: Accept = ({ bindings }) =>
      holds(conditions, where, bindings, go) === true && !isLeftOut({ ...site, bindings }, go);
    if (!inside) return isMet(site) ? site : undefined;
    for (const search of around!) {
      const outer = search.findAround(site, go, (match) => encloses(match, site) && isMet(match));
      if (outer) return { ...site, bindings: outer.bindings };
    }
    return undefined;
  };
}
