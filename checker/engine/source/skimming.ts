/** Skimming parses only the chunks that hold a rule's words, and those that its sites may have moved to. */
import { type Clue, cluesOf } from "@/rules/policy/custom/words";
import type { Rule } from "@/rules/rule";
import type { PendingResult } from "@/checker/engine/batch";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { clueFinder } from "./clues";
import type { Header } from "./header";
import type { SourceFile } from "./source-file";

export interface Skimming {
  /** False for a file that has no site. It is not even cut into chunks. */
  needsCutting: (file: SourceFile) => boolean;
  needsParsing(path: string, code: Buffer, imports: Header["imports"]): boolean;
}

/** Stands for the result of a chunk that was not parsed. It has no sites, and its lines are not counted. */
export const UNPARSED: PendingResult = {
  result: { lines: 0, declarations: [], kept: [], broken: [], facts: [], directives: [] },
  ready: undefined,
};

/** Each suppression comment holds one of these. */
const SUPPRESSION = /nolint|lint:|idiometer:|revive:|#nosec|gosec:/;

/** Undefined if a built-in rule may have a site in Go code that uses none of them. */
function importsAwaitedBy(rule: Rule): Clue[] | undefined {
  const visitors = Object.values(rule.visit ?? {});
  const hasJudge = "judgeFile" in rule || "judgePackage" in rule || "judgeRepository" in rule;
  if (hasJudge || visitors.some(({ imports }) => !imports)) return undefined;
  return visitors.flatMap(({ imports = [] }) => imports.map((path) => ({ words: [], path })));
}

/**
 * Undefined if some rule may have a site anywhere. A file that is not known to parse is read in full,
 * since nothing else would show its fault.
 */
export function skimmingFor(
  { rules, policy }: RuleSet,
  isKnownToParse: (path: string) => boolean,
): Skimming | undefined {
  const clues: Clue[] = [];
  for (const [index, rule] of rules.entries()) {
    const own = cluesOf(policy.rules[index]!) ?? importsAwaitedBy(rule);
    if (!own) return undefined;
    clues.push(...own);
  }
  const hasClue = clueFinder(clues);
  return {
    needsCutting: ({ path, bytes, header }) => !isKnownToParse(path) || hasClue(bytes, header.imports),
    needsParsing: (path, code, imports) =>
      !isKnownToParse(path) || hasClue(code, imports) || SUPPRESSION.test(code.toString("latin1")),
  };
}
