import { STATEMENT_LISTS } from "@/rules/go/blocks";
import type { GoNode, SyntaxType } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { specsOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { PolicyFault } from "@/rules/policy/problems";
import { holesIn, SnippetMistake, spellingOf, wordsIn } from "./holes";
import { type Bindings, type Match, Matching } from "./match";
import { unwrapped } from "./shape";
import { type Parse, type Reading, readingsOf } from "./snippet";
import { type Term, termsOf } from "./terms";

export type Accept = (match: Match) => boolean;

interface Search {
  terms: Term[];
  /** The nodes to try; for several statements, the lists to look in. */
  types: readonly SyntaxType[];
}

const STRINGS: readonly SyntaxType[] = ["interpreted_string_literal", "raw_string_literal"];
const NAMES: readonly SyntaxType[] = ["identifier", "type_identifier"];
/** These stand outside the spec that a pattern such as `var $X = $Y` matches. */
const DECLARATION_KEYWORDS: readonly string[] = ["var", "const", "type", "import"];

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

/** Around a site, a function also stands for a generic one and a method, and `func $_` for a function literal. */
function withOtherFunctions(search: Search): Search[] {
  const [term] = search.terms;
  if (search.types[0] !== "function_declaration" || term?.kind !== "node") return [search];
  const [name, ...rest] = term.parts as [Term, ...Term[]];
  const any = (field: string): Term => ({ kind: "hole", field, hole: { name: undefined, isRun: true } });
  const as = (type: SyntaxType, ...parts: Term[]): Search => ({
    terms: [{ ...term, head: term.head.replace("function_declaration", type), parts }],
    types: [type],
  });
  return [
    as("function_declaration", name, any("type_parameters"), ...rest),
    as("method_declaration", any("receiver"), name, any("type_parameters"), ...rest),
    ...(name.kind === "hole" && name.hole.name === undefined ? [as("func_literal", ...rest)] : []),
  ];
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

export const textOf = (nodes: readonly GoNode[]): string =>
  nodes[0]?.source.text.slice(nodes[0].start, nodes.at(-1)!.end).trimEnd() ?? "";

/** Those of some nodes, in source order, whose text has all the words. */
function withWords(nodes: readonly GoNode[], words: readonly string[]): readonly GoNode[] {
  return words.reduce((left, word) => {
    let next = -1;
    return left.filter(({ source: { text }, start, end }) => {
      if (next < start) next = text.indexOf(word, start);
      if (next < 0) next = text.length;
      return next < end;
    });
  }, nodes);
}

function* matchesAt(
  node: GoNode,
  { terms }: Search,
  matching: Matching,
  accept: Accept,
  given?: Bindings,
): Generator<Match> {
  if (NAMES.includes(node.type as SyntaxType) && !isReference(node)) return;
  const parts = terms.length > 1 ? matching.partsOf(node) : [{ node, field: undefined }];
  for (let from = 0; from < parts.length;) {
    const found = matching.at(terms, parts, from, given, accept);
    if (found) yield found.match;
    from = found?.to ?? from + 1;
  }
}

/** Looks for one pattern in chunks. */
export class PatternSearch {
  private readonly words: string[];
  private readonly holeNames: string[];
  private searches: Search[] | undefined;

  constructor(
    private readonly ruleId: string,
    private readonly pattern: string,
    private readonly imports: readonly string[] | undefined,
  ) {
    // A long word is the likeliest to be missing.
    this.words = [...new Set(wordsOfPattern(pattern))]
      .filter((word) => !DECLARATION_KEYWORDS.includes(word))
      .sort((a, b) => b.length - a.length);
    this.holeNames = holesIn(pattern).flatMap(({ name }) => name ?? []);
  }

  findAll(go: GoView, accept?: Accept): Match[] {
    const matches: Match[] = [];
    let matching: Matching | undefined;
    for (const search of this.searchesIn(go)) {
      for (const type of search.types) {
        for (const node of withWords(go.all(type), this.words)) {
          matching ??= this.matchingIn(go, accept !== undefined);
          for (const match of matchesAt(node, search, matching, accept ?? (() => true))) matches.push(match);
        }
      }
    }
    return matches;
  }

  /** The innermost match at a site or around it, in which the holes that the site has are the same code. */
  findAround(site: Match, go: GoView, accept: Accept): Match | undefined {
    const searches = this.searchesIn(go).flatMap(withOtherFunctions);
    const matching = this.matchingIn(go, true);
    for (let node = site.nodes[0]; node; node = node.parent) {
      for (const search of searches) {
        if (!search.types.includes(node.type)) continue;
        for (const match of matchesAt(node, search, matching, accept, site.bindings)) return match;
      }
    }
    return undefined;
  }

  private searchesIn(go: GoView): Search[] {
    if (!this.words.every((word) => go.root.source.text.includes(word))) return [];
    return (this.searches ??= compilePattern(this.pattern, this.imports, (code) => go.parse(code)));
  }

  private matchingIn(go: GoView, hasConditions: boolean): Matching {
    const { length } = this.holeNames;
    const holesMatter = hasConditions ? length > 0 : new Set(this.holeNames).size < length;
    let stepsLeft = Math.min(STEPS_PER_CHUNK + go.root.source.text.length * STEPS_PER_CHARACTER, MOST_STEPS);
    return new Matching(go, holesMatter, (units = 1) => {
      if ((stepsLeft -= units) > 0) return;
      throw new PolicyFault(
        `The policy is at fault: a pattern of the custom rule "${this.ruleId}" has too many ways to match. ` +
          "Use fewer $$$ holes in one list, or repeat no name among them.",
      );
    });
  }
}
