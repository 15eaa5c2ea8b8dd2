import type { FileRow } from "@/prisma/store/reports/histories";

interface Move {
  seq: number;
  /** The folder moved to, with a slash at its end; "" is the root. */
  to: string;
}

/**
 * The places that hold a file, innermost first: "a/b/*" for the files right in its folder, then
 * "a/b/" and "a/" for whole folders.
 */
function placesOf(path: string): string[] {
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)).reverse();
  return [`${folders[0] ?? ""}*`, ...folders];
}

const folderOf = (place: string): string => place.replace(/\*$/, "");

/** Where a place went, judging by one file that was renamed out of it. */
function destination(place: string, oldPath: string, newPath: string): string | undefined {
  const upToName = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
  const inner = upToName(oldPath).slice(folderOf(place).length);
  const newFolder = upToName(newPath);
  return `/${newFolder}`.endsWith(`/${inner}`)
    ? newFolder.slice(0, newFolder.length - inner.length)
    : undefined;
}

/** The moves of each place, oldest first. It moved if renames left it empty, to where most of its files went. */
function folderMoves(files: readonly FileRow[], successors: Map<number, FileRow>): Map<string, Move[]> {
  const commits = new Map<number, { file: FileRow; change: number }[]>();
  const note = (seq: number, file: FileRow, change: number): void => {
    const events = commits.get(seq) ?? [];
    events.push({ file, change });
    commits.set(seq, events);
  };
  for (const file of files.filter(({ path }) => path !== ".")) {
    note(file.bornSeq, file, 1);
    if (file.endSeq !== null) note(file.endSeq, file, -1);
  }

  const moves = new Map<string, Move[]>();
  const living = new Map<string, number>();
  for (const [seq, events] of [...commits].sort(([a], [b]) => a - b)) {
    const votes = new Map<string, Map<string, number>>();
    for (const { file, change } of events) {
      const successor = change < 0 ? successors.get(file.id) : undefined;
      for (const place of placesOf(file.path)) {
        living.set(place, (living.get(place) ?? 0) + change);
        const to = successor && destination(place, file.path, successor.path);
        if (to === undefined) continue;
        const tally = votes.get(place) ?? new Map<string, number>();
        votes.set(place, tally.set(to, (tally.get(to) ?? 0) + 1));
      }
    }
    for (const [place, tally] of votes) {
      if (living.get(place) !== 0) continue;
      const [to] = [...tally].reduce((best, next) => (next[1] > best[1] ? next : best));
      moves.set(place, [...(moves.get(place) ?? []), { seq, to }]);
    }
  }
  return moves;
}

/** Carries a deleted file along with each later move of a folder that it was in. */
function followFolders(path: string, since: number, moves: Map<string, Move[]>): string {
  for (;;) {
    let first: (Move & { place: string }) | undefined;
    for (const place of placesOf(path)) {
      const move = moves.get(place)?.find(({ seq }) => seq >= since);
      if (move && (!first || move.seq < first.seq)) first = { ...move, place };
    }
    if (!first) return path;
    path = first.to + path.slice(folderOf(first.place).length);
    since = first.seq + 1;
  }
}

/** The path that each file of a history, by id, has today, or would have had if it had not been deleted. */
export function presentPaths(files: readonly FileRow[]): Map<number, string> {
  const successors = new Map<number, FileRow>();
  for (const file of files) if (file.renamedFrom !== null) successors.set(file.renamedFrom, file);
  const moves = successors.size > 0 ? folderMoves(files, successors) : new Map<string, Move[]>();

  const paths = new Map<number, string>();
  for (const file of files) {
    let last = file;
    for (let next = successors.get(last.id); next; next = successors.get(next.id)) last = next;
    paths.set(file.id, last.endSeq === null ? last.path : followFolders(last.path, last.endSeq, moves));
  }
  return paths;
}
