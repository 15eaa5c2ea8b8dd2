import { NEARBY_CHUNKS, type PlacedChunk } from "./source-file";

/** Chunks that took the place of others. */
export interface Hunk {
  /** The index of the first of `now`, or of the chunk after them. */
  start: number;
  old: PlacedChunk[];
  now: PlacedChunk[];
}

/** Where two versions of a file differ, from the top down. A chunk that moved is in two of them. */
export function hunksBetween(old: readonly PlacedChunk[], now: readonly PlacedChunk[]): Hunk[] {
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
    const { chunk } = now[at]!;
    const last = Math.min(old.length, oldStart + NEARBY_CHUNKS);
    let twin = oldStart;
    while (twin < last && old[twin]!.chunk !== chunk) twin++;
    if (twin < last) endAt(twin, at);
  }
  endAt(old.length, now.length);
  return hunks;
}
