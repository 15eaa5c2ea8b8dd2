import type { GoNode, SyntaxType } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { specsOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { PolicyFault } from "@/rules/policy/problems";
import { holesIn, SnippetMistake, spellingOf, wordsIn } from "./holes";
import { type Bindings, Matching } from "./match";
import { unwrapped } from "./shape";
import { type Parse, type Reading, readingsOf } from "./snippet";
import { type Term, termsOf } from "./terms";

/** Code that a pattern matched: one node, or some statements in a row. */
export interface Match {
  nodes: readonly GoNode[];
  bindings: Bindings;
}

interface Search {
  terms: Term[];
  /** The nodes to try; for several statements, the lists to look in. */
  types: readonly SyntaxType[];
}

export const STATEMENT_LISTS: readonly SyntaxType[] = [
  "block",
  "expression_case",
  "type_case",
  "communication_case",
  "default_case",
];
const STRINGS: readonly SyntaxType[] = ["interpreted_string_literal", "raw_string_literal"];
const NAMES: readonly SyntaxType[] = ["identifier", "type_identifier"];

/** Steps are counted, not timed, so that the verdict is the same on any machine. */
const STEPS_PER_CHUNK = 200_000;
const STEPS_PER_CHARACTER = 100;
const MOST_STEPS = 15_000_000;

/** The spec of `var x T` and the like, which is also found inside a group. */
export function onlySpecOf(node: GoNode): GoNode | undefined {
  const isUngrouped =
    /^(?:var|const|type|import)_declaration$/.test(node.type) && !/^\w+\s*\(/.test(node.text);
  return isUngrouped ? specsOf(node)[0] : undefined;
}

function searchFor({ nodes }: Reading, imports: readonly string[] | undefined): Search {
  const first = unparenthesized(unwrapped(nodes[0]!));
  const root = onlySpecOf(first) ?? first;
  const terms = termsOf(nodes.length > 1 ? nodes.map(unwrapped) : [root], imports);
  if (terms.every(({ kind }) => kind === "hole"))
    throw new SnippetMistake("is only holes, which match anything.");
  if (terms.length > 1) return { terms, types: STATEMENT_LISTS };
  if (terms[0]!.kind === "member")
    return { terms, types: ["selector_expression", "qualified_type", ...NAMES] };
  return { terms, types: root.type.endsWith("_string_literal") ? STRINGS : [root.type as SyntaxType] };
}

/** The ways to look for a pattern. Throws a SnippetMistake. */
export function compilePattern(
  pattern: string,
  imports: readonly string[] | undefined,
  parse: Parse,
): Search[] {
  const holes = holesIn(pattern);
  const clash = holes.find((a) => a.name && holes.some((b) => a.name === b.name && a.isRun !== b.isRun));
  if (clash) {
    throw new SnippetMistake(
      `has both ${spellingOf(clash)} and ${spellingOf({ ...clash, isRun: !clash.isRun })}.`,
    );
  }
  return readingsOf(pattern, parse).map((reading) => searchFor(reading, imports));
}

/** The words that any code which a pattern matches must hold. A package may go by another name. */
export function wordsOfPattern(pattern: string): string[] {
  return wordsIn(pattern).flatMap(({ text, isQualifier }) =>
    isQualifier || /^[$\d]/.test(text) ? [] : text,
  );
}

function* matchesOf({ terms, types }: Search, matching: Matching, go: GoView): Generator<Match> {
  for (const node of types.flatMap((type) => go.all(type))) {
    if (NAMES.includes(node.type as SyntaxType) && !isReference(node)) continue;
    const parts = terms.length > 1 ? matching.partsOf(node) : [{ node, field: undefined }];
    for (let from = 0; from < parts.length;) {
      const found = matching.at(terms, parts, from);
      if (found)
        yield { nodes: parts.slice(from, found.to).map((part) => part.node), bindings: found.bindings };
      from = found?.to ?? from + 1;
    }
  }
}

export function patternMatcher(
  ruleId: string,
  pattern: string,
  imports: readonly string[] | undefined,
): (go: GoView) => Match[] {
  const words = wordsOfPattern(pattern);
  const names = holesIn(pattern).flatMap(({ name }) => name ?? []);
  const repeatsNames = new Set(names).size < names.length;
  let searches: Search[] | undefined;
  return (go) => {
    const { text } = go.root.source;
    if (!words.every((word) => text.includes(word))) return [];
    searches ??= compilePattern(pattern, imports, (code) => go.parse(code));
    let stepsLeft = Math.min(STEPS_PER_CHUNK + text.length * STEPS_PER_CHARACTER, MOST_STEPS);
    const matching = new Matching(go, repeatsNames, (units = 1) => {
      if ((stepsLeft -= units) > 0) return;
      throw new PolicyFault(
        `The policy is at fault: a pattern of the custom rule "${ruleId}" has too many ways to match. ` +
          "Use fewer $$$ holes in one list, or repeat no name among them.",
      );
    });
    const matches = searches.flatMap((search) => [...matchesOf(search, matching, go)]);
    // Both readings of `pkg.Name` find the same nodes.
    return [...new Map(matches.map((match) => [match.nodes[0], match])).values()];
  };
}
