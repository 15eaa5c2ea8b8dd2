import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { type HistoryVersion, historyVersions } from "@/prisma/store/reports/histories";
import {
  type ListedRepository,
  listedRepositories,
  repositoryNamed,
} from "@/prisma/store/reports/repositories";
import { saveRollup, storedRollups } from "@/prisma/store/reports/rollups";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { cacheOf, loadOnce } from "./cache";
import { repositoryPath } from "./links";
import type { Viewer } from "./query";
import { buildRollup, packRollup, type Rollup, unpackRollup } from "./rollup";
import { freshness } from "./timeline";

/** A repository with the history that is on show, if it has one yet. */
export interface Tracked {
  repository: ListedRepository;
  version?: HistoryVersion & { reachedTip: boolean };
}

export interface RepositoryRollup extends Tracked {
  /** None until its first scoring has reached the tip: an old commit must not pass for the present. */
  rollup?: Rollup;
}

const ROWS_PER_READ = 100;

function maySee({ isAdmin, names }: Viewer, { visibleTo }: ListedRepository): boolean {
  return (
    isAdmin ||
    visibleTo === null ||
    (JSON.parse(visibleTo) as string[]).some((entry) => names.includes(entry))
  );
}

/** The repositories that exist for a viewer, by name. Every report starts here, or at `namedRepository`. */
export async function visibleRepositories(db: Database, viewer: Viewer): Promise<Tracked[]> {
  const repositories = await listedRepositories(db);
  const versions = await historyVersions(db);
  return repositories
    .filter((repository) => maySee(viewer, repository))
    .map((repository) => ({ repository, version: versions.get(repository.historyId ?? 0) }));
}

export async function namedRepository(
  db: Database,
  viewer: Viewer,
  name: string,
): Promise<Tracked & { repository: Repository }> {
  const repository = await repositoryNamed(db, name);
  if (repository && maySee(viewer, repository)) {
    const id = repository.historyId ?? 0;
    return { repository, version: (await historyVersions(db, id)).get(id) };
  }
  const names = (await visibleRepositories(db, viewer)).map(({ repository }) => repository.name);
  throw unknownName(`There is no repository named "${name}".`, name, names, repositoryPath, {
    label: "All repositories",
    href: "/",
  });
}

/** By the repository's id, so that the rollup of a new history takes the old one's place. */
const rollupCache = (db: Database): Map<number, Rollup> =>
  cacheOf(db, "rollups", () => new Map<number, Rollup>());

/** Each one's rollup as it is now, from memory, from the store, or made and stored; the worker and readers alike. */
export async function loadRollups(
  db: Database,
  tracked: readonly Tracked[],
): Promise<(Rollup | undefined)[]> {
  const cache = rollupCache(db);
  const lacking = tracked.filter(
    (each): each is Required<Tracked> =>
      each.version !== undefined && freshness(cache.get(each.repository.id), each.version) !== "current",
  );
  for (let from = 0; from < lacking.length; from += ROWS_PER_READ) {
    const batch = lacking.slice(from, from + ROWS_PER_READ);
    const rows = await storedRollups(
      db,
      batch.map(({ version }) => version.id),
    );
    for (const { repository, version } of batch) {
      const data = rows.get(version.id);
      const stored = data && unpackRollup(data);
      const rollup =
        freshness(stored, version) === "current"
          ? stored
          : await loadOnce(db, `rollup ${version.id} ${version.revision}`, () =>
              refresh(db, version.id, repository.url, stored),
            );
      if (rollup) cache.set(repository.id, rollup);
    }
  }
  // Where a history was swapped while it was read, the one before it serves once more.
  return tracked.map(({ repository, version }) => version && cache.get(repository.id));
}

async function refresh(
  db: Database,
  historyId: number,
  url: string,
  old: Rollup | undefined,
): Promise<Rollup | null> {
  const rollup = await buildRollup(db, historyId, url, old);
  if (rollup) await saveRollup(db, historyId, packRollup(rollup));
  return rollup;
}

export async function withRollups(db: Database, tracked: readonly Tracked[]): Promise<RepositoryRollup[]> {
  const rollups = await loadRollups(
    db,
    tracked.map((each) => (each.version?.reachedTip ? each : { repository: each.repository })),
  );
  return tracked.map(({ repository, version }, index) => ({ repository, version, rollup: rollups[index] }));
}

/** The last step of a sync, so that no reader has to wait for it. */
export async function storeRollup(db: Database, url: string, historyId: number): Promise<void> {
  const data = (await storedRollups(db, [historyId])).get(historyId);
  await refresh(db, historyId, url, data && unpackRollup(data));
}
