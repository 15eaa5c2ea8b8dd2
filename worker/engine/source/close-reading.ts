/** Decides what more of a skimmed commit must be parsed, so that its sites are followed as in a full reading. */
import { type ChunkResult, type Declaration, KEPT_WIDTH } from "../chunk/result";
import { type Head, headOf } from "./heads";
import type { PlacedChunk, SourceFile } from "./source-file";

export interface VersionOfChunk {
  file: SourceFile;
  placed: PlacedChunk;
}

/** One file on both sides of a commit, perhaps under two paths. */
export type Versions = [before?: SourceFile, after?: SourceFile];

/** Makes up for what skimming left out. */
export interface CloseReader {
  cut(file: SourceFile): void;
  /** Also waits for all that cutting has started. */
  parse(chunks: readonly VersionOfChunk[]): Promise<unknown>;
}

interface ChangedChunk extends VersionOfChunk {
  head: Head | undefined;
}

function chunksOnlyIn(file?: SourceFile, other?: SourceFile): VersionOfChunk[] {
  if (!file?.chunks.length || file === other) return [];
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

const ownName = ({ name }: Declaration): string => name.slice(name.lastIndexOf(".") + 1);

/** A package may declare these many times. */
const mayRepeat = (name: string): boolean => name === "_" || name === "init";

type Changes = [gone: ChangedChunk[], fresh: ChangedChunk[]];

function changesIn([before, after]: Versions, reader: CloseReader): Changes {
  for (const file of [before, after]) if (file) reader.cut(file);
  const withHead = ({ file, placed }: VersionOfChunk): ChangedChunk => ({
    file,
    placed,
    head: headOf(file, placed),
  });
  return [chunksOnlyIn(before, after).map(withHead), chunksOnlyIn(after, before).map(withHead)];
}

function mayDeclare(names: ReadonlySet<string>, { file, placed, head }: ChangedChunk): boolean {
  if (head) return names.has(head.name);
  const code = file.bytes.subarray(placed.start, placed.end);
  return [...names].some((name) => code.includes(name));
}

function keepsAll(holders: readonly Declaration[], changes: Changes): boolean {
  const [gone = [], fresh = []] = changes.map((side) => side.flatMap((each) => resultIn(each).declarations));
  const namesakes = (among: Declaration[], { kind, name }: Declaration): number =>
    among.filter((other) => other.kind === kind && other.name === name).length;
  return holders.every((each) => !mayRepeat(each.name) && namesakes(fresh, each) >= namesakes(gone, each));
}

/** Whether each changed declaration that had a site is still in its file, under its name. */
async function keepsHolders(files: readonly Versions[], reader: CloseReader): Promise<boolean> {
  const withHolders = files.flatMap((versions) => {
    const holders = chunksOnlyIn(...versions).flatMap(holdersOfSites);
    return holders.length > 0 ? { holders, changes: changesIn(versions, reader) } : [];
  });
  await reader.parse(
    withHolders.flatMap(({ holders, changes }) => {
      const names = new Set(holders.map(ownName));
      return changes.flat().filter((chunk) => mayDeclare(names, chunk));
    }),
  );
  return withHolders.every(({ holders, changes }) => keepsAll(holders, changes));
}

/** Leaves out the declarations that are only edited: their versions pair with each other, and with nothing else. */
function mayHaveMoved([gone, fresh]: Changes): ChangedChunk[] {
  const growth = new Map<string | undefined, number>();
  for (const { head } of gone) growth.set(head?.text, (growth.get(head?.text) ?? 0) - 1);
  for (const { head } of fresh) growth.set(head?.text, (growth.get(head?.text) ?? 0) + 1);
  return [...gone, ...fresh].filter(
    ({ head }) => !head || mayRepeat(head.name) || growth.get(head.text) !== 0,
  );
}

/** A declaration that is parsed must meet all its namesakes in the file. */
function namesakesOfParsed(changes: Changes): ChangedChunk[] {
  const names = new Set(changes.flat().flatMap((chunk) => resultIn(chunk).declarations.map(ownName)));
  return changes.flat().filter(({ head }) => head && names.has(head.name));
}

export async function readForFollowing(files: readonly Versions[], reader: CloseReader): Promise<void> {
  if (await keepsHolders(files, reader)) return;
  if (files.every(([before, after]) => !after || after === before)) return;
  const changes = files.map((versions) => changesIn(versions, reader));
  await reader.parse(changes.flatMap(mayHaveMoved));
  await reader.parse(changes.flatMap(namesakesOfParsed));
}
