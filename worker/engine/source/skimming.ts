/** Skimming parses only the chunks that hold a rule's words, and those that its sites may have moved among. */
import { wordsOf } from "../../../rules/policy/custom/words";
import type { Rule } from "../../../rules/rule";
import type { PendingResult } from "../batch";
import type { RuleSet } from "../snapshot/rule-set";
import type { PlacedChunk, SourceFile } from "./source-file";

export interface Skimming {
  /** A file that may not parse is read in full, since nothing else would show its fault. */
  isKnownToParse(path: string): boolean;
  needsParsing(code: Buffer): boolean;
}

export interface VersionOfChunk {
  file: SourceFile;
  placed: PlacedChunk;
}

/** Stands for the result of a chunk that was not parsed. It has no sites, and its lines are not counted. */
export const UNPARSED: PendingResult = {
  result: { lines: 0, declarations: [], kept: [], broken: [], facts: [], directives: [] },
  ready: undefined,
};

/** Each suppression comment holds one of these. */
const SUPPRESSION_WORDS = [["nolint"], ["lint:"], ["idiometer:"], ["revive:"], ["#nosec"], ["gosec:"]];

const readsGo = (rule: Rule): boolean =>
  Boolean(rule.visit ?? rule.judgeFile ?? rule.judgePackage ?? rule.judgeRepository);

/** Undefined if some rule may have a site anywhere. */
export function skimmingFor(
  { rules, policy }: RuleSet,
  isKnownToParse: Skimming["isKnownToParse"],
): Skimming | undefined {
  const choices = [...SUPPRESSION_WORDS];
  for (const [index, rule] of rules.entries()) {
    const words = readsGo(rule) ? wordsOf(policy.rules[index]!) : [];
    if (!words) return undefined;
    choices.push(...words);
  }
  const needsParsing = (code: Buffer): boolean => {
    const text = code.toString();
    return choices.some((words) => words.every((word) => text.includes(word)));
  };
  return { isKnownToParse, needsParsing };
}

function chunksOnlyIn(file: SourceFile | undefined, other: SourceFile | undefined): VersionOfChunk[] {
  if (!file || file === other) return [];
  const twins = new Map<string, number>();
  for (const { chunk } of other?.chunks ?? []) twins.set(chunk!.key, (twins.get(chunk!.key) ?? 0) + 1);
  return file.chunks.flatMap((placed) => {
    const left = twins.get(placed.chunk!.key) ?? 0;
    twins.set(placed.chunk!.key, left - 1);
    return left > 0 ? [] : { file, placed };
  });
}

function hasSites({ placed }: VersionOfChunk): boolean {
  const { kept, broken, facts } = placed.chunk!.pending.result!;
  return kept.length + broken.length + facts.length > 0;
}

/** If a commit changes a declaration with a site, any other that it changes may be the same one. */
export function chunksToFollow(
  files: readonly [before?: SourceFile, after?: SourceFile][],
): VersionOfChunk[] {
  const gone = files.flatMap(([before, after]) => chunksOnlyIn(before, after));
  const fresh = files.flatMap(([before, after]) => chunksOnlyIn(after, before));
  const changed = gone.length > 0 && fresh.length > 0 ? [...gone, ...fresh] : [];
  return changed.some(hasSites) ? changed : [];
}
