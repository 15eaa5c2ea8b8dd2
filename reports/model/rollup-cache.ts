// Keeps each repository's rollup in memory, so that a page about many repositories reads only those that changed.
import { LRUCache } from "lru-cache";
import { sumOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import type { HistoryVersion } from "@/prisma/store/reports/histories";
import { storedRollups } from "@/prisma/store/reports/rollups";
import { cacheOf, loadOnce } from "./cache";
import { buildRollup, type Rollup, unpackRollup } from "./rollup";
import { freshness } from "./timeline";
import type { Tracked } from "./tracked";

export interface RepositoryRollup extends Tracked {
  /** Missing until the first scoring reaches the newest commit, so that old numbers are not shown as current. */
  rollup?: Rollup;
}

const ROWS_PER_READ = 100;
const CACHE_BYTES = 256 * 2 ** 20;
const BYTES_PER_ROLLUP = 4000;

function estimateBytes({ columns, times, groupOfFile }: Rollup): number {
  const columnBytes = sumOf(Object.values(columns) as Int32Array[], (column) => column.byteLength);
  // The cache would refuse a rollup larger than itself, and every page would then read that one again.
  return Math.min(CACHE_BYTES, BYTES_PER_ROLLUP + columnBytes + 8 * (times.length + groupOfFile.length));
}

/** Keyed by repository id, so that the rollup of a new history replaces that of the old one. */
const rollupCache = (db: Database): LRUCache<number, Rollup> =>
  cacheOf(db, "rollups", () => new LRUCache({ maxSize: CACHE_BYTES, sizeCalculation: estimateBytes }));

function isCurrent(rollup: Rollup | undefined, version: HistoryVersion, name: string): boolean {
  return freshness(rollup, version) === "current" && (rollup?.ownedAs ?? name) === name;
}

/**
 * The current rollup of each repository, from memory or from the database. If the worker has not stored
 * a current one yet, it is built here, in memory only.
 */
export async function loadRollups(
  db: Database,
  tracked: readonly Tracked[],
): Promise<(Rollup | undefined)[]> {
  const cache = rollupCache(db);
  const rollups = tracked.map(({ repository, version }) => version && cache.get(repository.id));
  const stale = tracked.flatMap(({ repository, version }, index) =>
    version && !isCurrent(rollups[index], version, repository.name) ? [{ repository, version, index }] : [],
  );
  for (let from = 0; from < stale.length; from += ROWS_PER_READ) {
    const batch = stale.slice(from, from + ROWS_PER_READ);
    const rows = await storedRollups(
      db,
      batch.map(({ version }) => version.id),
    );
    for (const { repository, version, index } of batch) {
      const data = rows.get(version.id);
      const stored = data && unpackRollup(data);
      const base = freshness(stored, version) === "outdated" ? rollups[index] : stored;
      const rollup = isCurrent(stored, version, repository.name)
        ? stored
        : await loadOnce(db, `rollup ${version.id} ${version.revision} ${repository.name}`, () =>
            buildRollup(db, version.id, repository.url, base),
          );
      // If the history was replaced while it was read, the previous rollup is used once more.
      if (rollup) cache.set(repository.id, (rollups[index] = rollup));
    }
  }
  return rollups;
}

export async function withRollups(db: Database, tracked: readonly Tracked[]): Promise<RepositoryRollup[]> {
  const rollups = await loadRollups(
    db,
    tracked.map((each) => (each.version?.reachedTip ? each : { repository: each.repository })),
  );
  return tracked.map(({ repository, version }, index) => ({ repository, version, rollup: rollups[index] }));
}
