import type { FileUpdate } from "@/checker/engine/source/analyser";
import { type BlobReader, MISSING_BLOB } from "@/checker/git/blobs";
import type { Step } from "./runs";

interface LoadedCommit {
  diff: Step;
  updates: FileUpdate[];
}

// How many files to ask git for in advance, so that it reads while the engine works.
const BLOBS_AHEAD = 128;

export async function loadFile(
  blobs: BlobReader,
  path: string,
  blob: string | undefined,
): Promise<FileUpdate> {
  return { path, content: blob && ((await blobs.read(blob)) ?? `cannot be read: ${MISSING_BLOB}`) };
}

/** Adds the contents of its changed files to each commit, reading ahead. */
export async function* withContents(
  diffs: AsyncIterable<Step>,
  blobs: BlobReader,
): AsyncGenerator<LoadedCommit> {
  const reading: Promise<LoadedCommit>[] = [];
  let ahead = 0;
  for await (const diff of diffs) {
    const files = Promise.all(diff.changes.map(({ path, now }) => loadFile(blobs, path, now)));
    const loaded = files.then((updates) => ({ diff, updates }));
    // A failure is thrown below, when this commit's turn comes.
    loaded.catch(() => undefined);
    reading.push(loaded);
    ahead += diff.changes.length;
    if (ahead <= BLOBS_AHEAD) continue;
    // Drain half of the queue, so that requests reach git in batches.
    while (ahead > BLOBS_AHEAD / 2) {
      const commit = await reading.shift()!;
      ahead -= commit.updates.length;
      yield commit;
    }
  }
  for (const loaded of reading) yield await loaded;
}
