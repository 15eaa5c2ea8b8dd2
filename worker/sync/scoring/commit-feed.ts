import type { FileUpdate } from "../../engine/source/analyser";
import { type BlobReader, MISSING_BLOB } from "../../git/blobs";
import type { CommitDiff } from "../../git/history";

export interface LoadedCommit {
  diff: CommitDiff;
  updates: FileUpdate[];
}

// Enough to keep git busy while this thread works, and for both to work in long stretches.
const BLOBS_AHEAD = 512;

export async function loadFile(
  blobs: BlobReader,
  path: string,
  blob: string | undefined,
): Promise<FileUpdate> {
  return { path, content: blob && ((await blobs.read(blob)) ?? `cannot be read: ${MISSING_BLOB}`) };
}

/** Adds the contents of its changed files to each commit, reading ahead. */
export async function* withContents(
  diffs: AsyncIterable<CommitDiff>,
  blobs: BlobReader,
): AsyncGenerator<LoadedCommit> {
  const reading: Promise<LoadedCommit>[] = [];
  let ahead = 0;
  for await (const diff of diffs) {
    // Two paths that are not valid UTF-8 can read the same.
    const changes = new Map(diff.changes.map(({ path, now }) => [path, now]));
    const files = Promise.all([...changes].map(([path, blob]) => loadFile(blobs, path, blob)));
    const loaded = files.then((updates) => ({ diff, updates }));
    // A failure is seen when its turn comes, if it does.
    loaded.catch(() => undefined);
    reading.push(loaded);
    ahead += changes.size;
    if (ahead <= BLOBS_AHEAD) continue;
    // Asking for many at once spares git and this process a switch for each.
    while (ahead > BLOBS_AHEAD / 2) {
      const commit = await reading.shift()!;
      ahead -= commit.updates.length;
      yield commit;
    }
  }
  for (const loaded of reading) yield await loaded;
}
