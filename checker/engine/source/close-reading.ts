/** Decides what more of a skimmed commit must be parsed, so that its sites are followed as in a full reading. */
import { type ChunkResult, type Declaration, KEPT_WIDTH } from "@/checker/engine/chunk/result";
import { headOf } from "./heads";
import { UNPARSED } from "./skimming";
import type { PlacedChunk, SourceFile } from "./source-file";

export interface VersionOfChunk {
  file: SourceFile;
  placed: PlacedChunk;
}

/** One file on both sides of a commit, perhaps under two paths. */
export type Versions = [before?: SourceFile, after?: SourceFile];

/** Makes up for what skimming left out. */
export interface CloseReader {
  /** `previous` is the version before it, if that is cut. */
  cut(file: SourceFile, previous?: SourceFile): void;
  /** Also waits for all that cutting has started. */
  parse(chunks: readonly VersionOfChunk[]): Promise<unknown>;
}

/** The chunks that only one side of a file has. */
type Changes = [gone: VersionOfChunk[], fresh: VersionOfChunk[]];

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

const declaredIn = (chunks: readonly VersionOfChunk[]): Declaration[] =>
  chunks.flatMap((chunk) => resultIn(chunk).declarations);

function holdersOfSites(chunk: VersionOfChunk): Declaration[] {
  const { kept, broken, declarations } = resultIn(chunk);
  const indexes = new Set(broken.map(({ declaration }) => declaration));
  for (let at = 0; at < kept.length; at += KEPT_WIDTH) indexes.add(kept[at + 1]!);
  return [...indexes].map((index) => declarations[index]!).filter(({ name }) => name !== "");
}

const ownName = ({ name }: Declaration): string => name.slice(name.lastIndexOf(".") + 1);

/** A package may declare these many times. */
const mayRepeat = (name: string): boolean => name === "_" || name === "init";

function changesIn([before, after]: Versions, reader: CloseReader): Changes {
  if (before) reader.cut(before);
  if (after) reader.cut(after, before?.path === after.path ? before : undefined);
  return [chunksOnlyIn(before, after), chunksOnlyIn(after, before)];
}

/** Whether a chunk that is not parsed yet may declare one of the names. */
function mayDeclare(names: readonly string[], { file, placed }: VersionOfChunk): boolean {
  if (placed.chunk!.pending !== UNPARSED) return false;
  const code = file.bytes.subarray(placed.start, placed.end);
  const mentioned = names.filter((name) => code.includes(name));
  const head = mentioned.length > 0 ? headOf(file, placed) : undefined;
  return head ? mentioned.includes(head.name) : mentioned.length > 0;
}

function namesakesOf(declarations: readonly Declaration[], changes: Changes): VersionOfChunk[] {
  const names = [...new Set(declarations.map(ownName))];
  return changes.flat().filter((chunk) => mayDeclare(names, chunk));
}

function keepsAll(holders: readonly Declaration[], changes: Changes): boolean {
  const [gone = [], fresh = []] = changes.map(declaredIn);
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
  await reader.parse(withHolders.flatMap(({ holders, changes }) => namesakesOf(holders, changes)));
  return withHolders.every(({ holders, changes }) => keepsAll(holders, changes));
}

/** Leaves out the declarations that are only edited: their versions pair with each other, and with nothing else. */
function mayHaveMoved([gone, fresh]: Changes): VersionOfChunk[] {
  const all = [...gone, ...fresh];
  const heads = all.map(({ file, placed }) => headOf(file, placed));
  const growth = new Map<string | undefined, number>();
  heads.forEach((head, at) =>
    growth.set(head?.text, (growth.get(head?.text) ?? 0) + (at < gone.length ? -1 : 1)),
  );
  return all.filter((_, at) => !heads[at] || mayRepeat(heads[at].name) || growth.get(heads[at].text) !== 0);
}

export async function readForFollowing(files: readonly Versions[], reader: CloseReader): Promise<void> {
  if (await keepsHolders(files, reader)) return;
  if (files.every(([before, after]) => !after || after === before)) return;
  const changes = files.map((versions) => changesIn(versions, reader));
  await reader.parse(changes.flatMap(mayHaveMoved));
  // A declaration that is parsed must meet all its namesakes in the file.
  await reader.parse(changes.flatMap((ofFile) => namesakesOf(declaredIn(ofFile.flat()), ofFile)));
}
