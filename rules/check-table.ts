/** Rules that are tables of small checks, each of which mirrors a check of staticcheck or gocritic. */
import type { GoNode } from "./go/node";
import type { NodeType } from "./go/node-types";
import { settingsIn } from "./peers";
import { PatternSearch } from "./policy/custom/pattern/search";
import type { Edit, LinterCheck, Rule, Visit, Visitor, MessageArguments } from "./rule";

/** The node that a check is shown, and what the holes of its pattern stand for. */
type Match = Readonly<Record<"node" | "F" | "K" | "N" | "T" | "V" | "X" | "Y", GoNode>>;

export interface Found {
  advice: string;
  /** The matched node, unless given. */
  at?: GoNode;
  words?: MessageArguments;
  /** The fix: edits, or new text for the matched node. */
  fix?: Edit[] | string;
}

export interface Check<Options = unknown> {
  peers: LinterCheck<Options>[];
  /** It looks at every node of these types, */
  on?: NodeType[];
  /** or at the code that matches one of these patterns, which are written as in a custom rule. */
  patterns?: string[];
  find(match: Match, go: Visit<Options, never>): Found | Found[] | undefined;
}

/** What the checks that ask for a kind of type do not find. */
export const GENERIC_VALUES = "values whose type is a type parameter";

type PlainPeer = Omit<LinterCheck, "follow">;

export function staticcheck(check: string, message: string, lacks?: string): PlainPeer {
  return { linter: "staticcheck", check, message, lacks };
}

export function gocritic(check: string, message: string, lacks?: string): PlainPeer {
  return { linter: "gocritic", check, message, lacks };
}

/** A check of gocritic with one setting, which the rule has as an option of the same name. */
export function withSetting<Options>(peer: PlainPeer, option: keyof Options & string): LinterCheck<Options> {
  return {
    ...peer,
    settings: ["settings"],
    follow({ settings }) {
      const own = settingsIn(settingsIn(settings)[peer.check!.toLowerCase()]);
      return { [option]: own[option.toLowerCase()] } as Partial<Options>;
    },
  };
}

/** Most of gocritic's checks of statements pass over function literals at the top level. */
export function isInDeclaredFunction(node: GoNode): boolean {
  return node.closest("function_declaration", "method_declaration") !== undefined;
}

type Run<Options> = (node: GoNode, go: Visit<Options, never>) => void;

function runsOf<Options>(id: string, check: Check<Options>, row: string): [NodeType, Run<Options>][] {
  const run = (match: Match, go: Visit<Options, never>): void => {
    const found = check.find(match, go);
    if (!found) return;
    for (const { at = match.node, advice, words, fix } of [found].flat()) {
      const edits = typeof fix === "string" ? [{ from: match.node, text: fix }] : fix;
      go.expect(at, false, advice, { words: { ...words, row }, fix: edits && (() => ({ edits })) });
    }
  };
  const byType = (check.on ?? []).map((type): [NodeType, Run<Options>] => [
    type,
    (node, go) => run({ node } as Match, go),
  ]);
  const byPattern = (check.patterns ?? []).map((pattern): [NodeType, Run<Options>] => {
    const search = new PatternSearch(id, pattern, undefined);
    return [
      "source_file",
      (_, go) => {
        for (const { nodes, bindings } of search.findAll(go)) {
          const holes = Object.fromEntries([...bindings].map(([name, [node]]) => [name, node]));
          run({ ...holes, node: nodes[0] } as Match, go);
        }
      },
    ];
  });
  return [...byType, ...byPattern];
}

/** Such a rule only counts findings: code that needs no change has no shape by which to count it. */
export function defineChecks<Options = Record<string, never>>({
  checks,
  ...rule
}: Omit<Rule<Options, never>, "peers" | "visit" | "countOnly"> & {
  checks: Check<Options>[];
}): Rule<Options, never> {
  const runs = checks.flatMap((check, row) => runsOf(rule.id, check, String(row)));
  const visit: Partial<Record<NodeType, Visitor<Options, never>>> = {};
  for (const [type] of runs) {
    const own = runs.filter(([other]) => other === type).map(([, run]) => run);
    visit[type] ??= (node, go) => {
      for (const run of own) run(node, go);
    };
  }
  const peers = checks.flatMap((check, row) =>
    check.peers.map((peer) => ({
      ...peer,
      when: (words: MessageArguments) => words.row === String(row) && (peer.when?.(words) ?? true),
    })),
  );
  return { ...rule, countOnly: true, peers, visit };
}
