import { NEARBY_CHUNKS, type Chunk } from "./source-file";

/** Neighbouring chunks that replaced others, like a hunk of a diff. */
export interface Hunk {
  /** The index in the new version at which the hunk starts. */
  start: number;
  old: Chunk[];
  now: Chunk[];
}

/** Where two versions of a file differ, from the top down. A moved chunk appears in two hunks. */
export function hunksBetween(old: readonly Chunk[], now: readonly Chunk[]): Hunk[] {
  const hunks: Hunk[] = [];
  let oldStart = 0;
  let start = 0;
  const endAt = (oldEnd: number, end: number): void => {
    if (oldEnd > oldStart || end > start)
      hunks.push({ start, old: old.slice(oldStart, oldEnd), now: now.slice(start, end) });
    oldStart = oldEnd + 1;
    start = end + 1;
  };
  for (let at = 0; at < now.length; at++) {
    const { analysis } = now[at]!;
    const last = Math.min(old.length, oldStart + NEARBY_CHUNKS);
    let twin = oldStart;
    while (twin < last && old[twin]!.analysis !== analysis) twin++;
    if (twin < last) endAt(twin, at);
  }
  endAt(old.length, now.length);
  return hunks;
}
