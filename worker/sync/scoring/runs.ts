/** A backfill goes in runs, each with an engine of its own, so that it holds few files however large the tree. */
import { groupsOf, sumOf } from "@/lib/lists";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { BlobChange, CommitDiff } from "@/checker/git/history";

/** About as many files as a run holds, unless one commit needs more. Each takes 10 kB and its source. */
export const FILES_PER_RUN = 20_000;

/** A commit, or a part of one that can be scored by itself. */
export interface Step extends CommitDiff {
  /** More of the commit follows. */
  isPartial?: boolean;
  /** Its files fill new folders, and nothing later in the run needs them. */
  isFleeting?: boolean;
}

const isGo = ({ path }: { path: string }): boolean => path.endsWith(".go");

/** The files that a commit adds, less those that it deletes. */
export const growthIn = ({ changes }: CommitDiff): number =>
  sumOf(changes, ({ was, now }) => Number(now !== undefined) - Number(was !== undefined));

/** The first of these commits, and as many more as touch folders that one run can hold. */
export function commitsThatFit(
  diffs: CommitDiff[],
  live: readonly { path: string }[],
  most: number,
): CommitDiff[] {
  const unheld = new Map(
    groupsOf(live, ({ path }) => dirOf(path)).map((own) => [dirOf(own[0].path), own.length]),
  );
  let held = 0;
  const end = diffs.findIndex(({ changes }, index) => {
    for (const { path, was } of changes.filter(isGo)) {
      held += (unheld.get(dirOf(path)) ?? 0) + Number(was === undefined);
      unheld.delete(dirOf(path));
    }
    return held > most && index > 0;
  });
  return end < 0 ? diffs : diffs.slice(0, end);
}

/** Nothing can have moved in a commit that only adds, so its new folders are scored a few at a time. */
function inParts(diff: CommitDiff, known: ReadonlySet<string>, size: number): Step[] {
  const isInNewFolder = (change: BlobChange): boolean => isGo(change) && !known.has(dirOf(change.path));
  const parts: BlobChange[][] = [];
  for (const folder of groupsOf(diff.changes.filter(isInNewFolder), ({ path }) => dirOf(path))) {
    if ((parts.at(-1)?.length ?? size) >= size) parts.push([]);
    for (const change of folder) parts.at(-1)!.push(change);
  }
  // The rest comes first, since it has the go.mod files.
  return [diff.changes.filter((change) => !isInNewFolder(change)), ...parts].map((changes, index) => ({
    ...diff,
    changes,
    isPartial: index < parts.length,
    isFleeting: index > 0,
  }));
}

function isImport({ changes }: CommitDiff, most: number): boolean {
  const added = changes.filter(isGo);
  return added.length > most / 4 && added.every(({ was }) => was === undefined);
}

/**
 * The steps of one run. It ends before a large import, which has a run to itself, and once the tree has grown
 * past `most` files.
 */
export async function* stepsOfRun(
  diffs: AsyncIterable<CommitDiff>,
  live: readonly { path: string }[],
  most: number,
): AsyncGenerator<Step> {
  let files = live.length;
  let isFirst = true;
  for await (const diff of diffs) {
    const isSplit = isImport(diff, most);
    if (isSplit && !isFirst) return;
    files += growthIn(diff);
    if (isSplit)
      return yield* inParts(diff, new Set(live.filter(isGo).map(({ path }) => dirOf(path))), most / 20);
    yield diff;
    if (files > Math.max(most, live.length + most / 4)) return;
    isFirst = false;
  }
}
