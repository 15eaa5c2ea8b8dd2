import { setImmediate } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { Database } from "@/prisma/store/database";
import {
  type CommitRow,
  commitRowsIn,
  historyDetails,
  type HistoryVersion,
  historyVersions,
  type TagRow,
  tagsOf,
} from "@/prisma/store/reports/histories";
import { cacheOf, loadOnce } from "./cache";
import { NO_CHANGES } from "./columns";
import { freshness, type HistoryFile, readFiles, readTimeline, type Timeline } from "./timeline";

/** One history in memory, file by file. Its rows' keys are the ids of its files. */
export interface LoadedHistory extends Timeline {
  /** By `seq`. */
  readonly commits: readonly CommitRow[];
  /** By id, in the order of their ids. */
  readonly files: ReadonlyMap<number, HistoryFile>;
  readonly tags: readonly TagRow[];
}

/** A placeholder for a repository that has no history yet. */
export const NO_HISTORY: LoadedHistory = {
  version: { id: 0, epoch: 0, revision: 0, commits: 0 },
  policy: { rules: [], exclude: [], teams: {}, departures: [] },
  rules: [],
  hasLines: false,
  times: [],
  startSeq: 0,
  columns: NO_CHANGES,
  commits: [],
  files: new Map(),
  tags: [],
};

const CACHE_BYTES = 256 * 1024 * 1024;
/** The estimated size of a commit or a file, including the cached trends that refer to it. */
const BYTES_PER_OBJECT = 1000;
const LONG_HISTORY = 5000;
const MOST_PRELOADED = 5;

type HistoryCache = LRUCache<number, LoadedHistory>;

function sizeOf({ columns, commits, files }: LoadedHistory): number {
  // The cache would refuse a history larger than itself, and every page would then read that one again.
  return Math.min(
    CACHE_BYTES,
    2 * columns.cell.byteLength + BYTES_PER_OBJECT * (1 + commits.length + files.size),
  );
}

async function read(
  db: Database,
  historyId: number,
  cached: LoadedHistory | undefined,
): Promise<LoadedHistory | null> {
  const head = await historyDetails(db, historyId);
  if (!head) return null;
  const base = freshness(cached, head) === "outdated" ? undefined : cached;
  const files = await readFiles(db, head);
  const known = base?.commits ?? [];
  const commits = known.concat(
    await commitRowsIn(db, historyId, { from: known.length, to: head.commits - 1 }),
  );
  const tags = (await tagsOf(db, historyId)).filter((tag) => tag.seq < head.commits);
  const timeline = await readTimeline(db, head, { files, commits, keyOf: (fileId) => fileId }, base);
  return timeline && { ...timeline, commits, files, tags };
}

/** The current version of a history; null if it was replaced or removed while it was being read. */
export async function loadHistory(db: Database, version: HistoryVersion): Promise<LoadedHistory | null> {
  const cache: HistoryCache = cacheOf(
    db,
    "histories",
    () => new LRUCache({ maxSize: CACHE_BYTES, sizeCalculation: sizeOf }),
  );
  const cached = cache.get(version.id);
  if (cached && freshness(cached, version) === "current") return cached;
  const history = await loadOnce(db, `history ${version.id} ${version.revision}`, () =>
    read(db, version.id, cached),
  );
  if (history) cache.set(version.id, history);
  return history;
}

/** Loads the longest histories into the cache, so that their first page is not slow. */
export async function preloadHistories(db: Database): Promise<void> {
  const long = [...(await historyVersions(db)).values()].filter(
    ({ commits, reachedTip }) => reachedTip && commits >= LONG_HISTORY,
  );
  for (const version of long.sort((a, b) => b.commits - a.commits).slice(0, MOST_PRELOADED)) {
    await loadHistory(db, version);
    await setImmediate();
  }
}
