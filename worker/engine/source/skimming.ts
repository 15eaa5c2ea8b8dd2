/** Skimming parses only the chunks that hold a rule's words, and those that its sites may have moved to. */
import { type Clue, cluesOf } from "../../../rules/policy/custom/words";
import type { Rule } from "../../../rules/rule";
import type { PendingResult } from "../batch";
import { type ChunkResult, type Declaration, KEPT_WIDTH } from "../chunk/result";
import type { RuleSet } from "../snapshot/rule-set";
import { clueFinder } from "./clues";
import type { Header } from "./header";
import type { PlacedChunk, SourceFile } from "./source-file";

export interface Skimming {
  /** False for a file that has no site. It is not even cut into chunks. */
  needsCutting: (file: SourceFile) => boolean;
  needsParsing(path: string, code: Buffer, imports: Header["imports"]): boolean;
}

export interface VersionOfChunk {
  file: SourceFile;
  placed: PlacedChunk;
}

export type Versions = [before?: SourceFile, after?: SourceFile];

/** Makes up for what skimming left out. */
export interface CloseReader {
  cut(file: SourceFile): void;
  /** Also waits for all that cutting has started. */
  parse(chunks: readonly VersionOfChunk[]): Promise<unknown>;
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

const resultIn = ({ placed }: VersionOfChunk): ChunkResult => placed.chunk!.pending.result!;

function holdersOfSites(chunk: VersionOfChunk): Declaration[] {
  const { kept, broken, declarations } = resultIn(chunk);
  const indexes = new Set(broken.map(({ declaration }) => declaration));
  for (let at = 0; at < kept.length; at += KEPT_WIDTH) indexes.add(kept[at + 1]!);
  return [...indexes].map((index) => declarations[index]!).filter(({ name }) => name !== "");
}

/** Whether each changed declaration that had a site is still in its file, under its name. */
async function keepsHolders([before, after]: Versions, reader: CloseReader): Promise<boolean> {
  const holders = chunksOnlyIn(before, after).flatMap(holdersOfSites);
  if (holders.length === 0) return true;
  // A package may declare `_` and `init` many times.
  if (!after || holders.some(({ name }) => name === "_" || name === "init")) return false;
  reader.cut(after);
  const words = holders.map(({ name }) => name.slice(name.lastIndexOf(".") + 1));
  const mentionsOne = ({ file, placed }: VersionOfChunk): boolean =>
    words.some((word) => file.bytes.subarray(placed.start, placed.end).includes(word));
  const sides = [chunksOnlyIn(before, after), chunksOnlyIn(after, before)];
  await reader.parse(sides.flat().filter(mentionsOne));
  const [gone = [], fresh = []] = sides.map((side) => side.flatMap((chunk) => resultIn(chunk).declarations));
  const namesakes = (among: Declaration[], { kind, name }: Declaration): number =>
    among.filter((other) => other.kind === kind && other.name === name).length;
  return holders.every((holder) => namesakes(fresh, holder) >= namesakes(gone, holder));
}

/** Reads as much more of a commit as following its sites needs: all that it changed, if one may have moved. */
export async function readForFollowing(files: readonly Versions[], reader: CloseReader): Promise<void> {
  const withChunks = files.filter(([before]) => before?.chunks.length);
  if (!(await Promise.all(withChunks.map((file) => keepsHolders(file, reader)))).includes(false)) return;
  if (files.every(([before, after]) => !after || after === before)) return;
  for (const file of files.flat()) if (file) reader.cut(file);
  await reader.parse(
    files.flatMap(([before, after]) => [...chunksOnlyIn(before, after), ...chunksOnlyIn(after, before)]),
  );
}
