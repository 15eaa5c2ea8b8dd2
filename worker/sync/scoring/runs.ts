/** Keeps memory bounded however large the tree is. A backfill goes in runs, each with a new engine. */
import { groupsOf } from "@/lib/lists";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { BlobChange, CommitDiff } from "@/checker/git/history";

/** A run ends once its engine holds more files than this. Each takes about 10 kB, plus its source. */
export const FILES_PER_RUN = 20_000;

/** A commit, or a part of one that can be scored by itself. */
export interface Step extends CommitDiff {
  /** True if more steps of the same commit follow. */
  isPartial?: boolean;
  /** True if its files fill new folders that nothing later in the run needs, so the engine can forget them. */
  isDisposable?: boolean;
  /** In the first of several steps, the files of the others. */
  later?: BlobChange[];
}

const isGo = ({ path }: BlobChange): boolean => path.endsWith(".go");

function isLargeImport({ changes }: CommitDiff, maxFiles: number): boolean {
  const goFiles = changes.filter(isGo);
  return goFiles.length > maxFiles / 4 && goFiles.every(({ was }) => was === undefined);
}

/** No code can have moved in a commit that only adds files, so its new folders are scored a few at a time. */
function splitImport(diff: CommitDiff, oldFolders: ReadonlySet<string>, filesPerPart: number): Step[] {
  const isInNewFolder = (change: BlobChange): boolean => isGo(change) && !oldFolders.has(dirOf(change.path));
  const parts: BlobChange[][] = [];
  for (const folder of groupsOf(diff.changes.filter(isInNewFolder), ({ path }) => dirOf(path))) {
    if ((parts.at(-1)?.length ?? filesPerPart) >= filesPerPart) parts.push([]);
    for (const change of folder) parts.at(-1)!.push(change);
  }
  // The other changes come first, because they include the go.mod files.
  return [diff.changes.filter((change) => !isInNewFolder(change)), ...parts].map((changes, index) => ({
    ...diff,
    changes,
    isPartial: index < parts.length,
    isDisposable: index > 0,
    later: index === 0 ? parts.flat() : undefined,
  }));
}

/** One step for each commit. A large import takes several, and ends the run because its folders are forgotten. */
export async function* stepsOfRun(
  diffs: AsyncIterable<CommitDiff>,
  foldersAtStart: Iterable<string>,
  maxFiles: number,
): AsyncGenerator<Step> {
  const folders = new Set(foldersAtStart);
  for await (const diff of diffs) {
    if (isLargeImport(diff, maxFiles)) return yield* splitImport(diff, folders, maxFiles / 20);
    for (const { path } of diff.changes.filter(isGo)) folders.add(dirOf(path));
    yield diff;
  }
}
