import { createHash } from "node:crypto";
import type { Database } from "../../prisma/store/database";
import { historyHead } from "../../prisma/store/history/read";
import { repositoriesWithStamps, rollupRows, saveRollup } from "../../prisma/store/reports/rollups";
import type { RollupRow, TeamRepository } from "../../prisma/store/reports/rollups";
import type { CodeownersFile } from "../model/ownership/codeowners";
import { buildRollup, hostKeyOf, type Rollup } from "../model/rollup";

/** A repository as team reports see it. It has no rollup until its first sync has ended. */
export interface Holding {
  repository: TeamRepository;
  rollup?: Rollup;
}

/** Raise this when the shape of a Rollup changes: stored ones are then made again. */
const FORMAT = "1";
const ROWS_PER_READ = 100;

interface Cached {
  stamp: string;
  rollup: Rollup;
}

// Next may load this module once for pages and again for routes.
const shared = globalThis as { idiometerRollups?: WeakMap<Database, Map<number, Cached>> };

function parse(row: RollupRow | undefined): Rollup | undefined {
  return row?.stamp.startsWith(`${FORMAT}:`) ? (JSON.parse(row.data) as Rollup) : undefined;
}

/** Brings a repository's stored rollup up to date with its history, its team and its CODEOWNERS. */
export async function refreshRollup(
  db: Database,
  repository: TeamRepository,
  codeowners: CodeownersFile | undefined,
): Promise<void> {
  const history = repository.historyId === null ? null : await historyHead(db, repository.historyId);
  if (!history) return;
  const inputs = { history, repository: { url: repository.url, team: repository.team }, codeowners };
  const stamp = `${FORMAT}:${createHash("sha256").update(JSON.stringify(inputs)).digest("base64url")}`;
  if (stamp === repository.teamRollup?.stamp) return;
  const [old] = await rollupRows(db, [repository.id]);
  await saveRollup(db, {
    repositoryId: repository.id,
    stamp,
    codeownersPath: codeowners?.path ?? null,
    codeownersText: codeowners?.text ?? null,
    data: JSON.stringify(await buildRollup(db, inputs, parse(old))),
  });
}

function fits(rollup: Rollup | undefined, { historyId, team }: TeamRepository): rollup is Rollup {
  return rollup?.historyId === historyId && rollup.hostKey === hostKeyOf(rollup.shares, team);
}

/** Settings or a swap of histories can outdate a row before the next sync does. Readers then make their own. */
async function fitted(db: Database, row: RollupRow, repository: TeamRepository): Promise<Rollup | undefined> {
  const stored = parse(row);
  if (fits(stored, repository)) return stored;
  const history = repository.historyId === null ? null : await historyHead(db, repository.historyId);
  const { codeownersPath: path, codeownersText: text } = row;
  const codeowners = path === null ? undefined : { path, text };
  return history ? buildRollup(db, { history, repository, codeowners }) : undefined;
}

/** Every repository, by name. Only rollups that changed since the last call are read again. */
export async function loadHoldings(db: Database): Promise<Holding[]> {
  const caches = (shared.idiometerRollups ??= new WeakMap<Database, Map<number, Cached>>());
  const repositories = await repositoriesWithStamps(db);
  const current = new Map<number, Cached>();
  const outdated = new Map<number, TeamRepository>();
  for (const repository of repositories) {
    if (!repository.teamRollup) continue;
    const cached = caches.get(db)?.get(repository.id);
    if (cached?.stamp === repository.teamRollup.stamp && fits(cached.rollup, repository)) {
      current.set(repository.id, cached);
    } else {
      outdated.set(repository.id, repository);
    }
  }

  const ids = [...outdated.keys()];
  for (let from = 0; from < ids.length; from += ROWS_PER_READ) {
    for (const row of await rollupRows(db, ids.slice(from, from + ROWS_PER_READ))) {
      const rollup = await fitted(db, row, outdated.get(row.repositoryId) as TeamRepository);
      if (rollup) current.set(row.repositoryId, { stamp: row.stamp, rollup });
    }
  }
  caches.set(db, current);
  return repositories.map((repository) => ({ repository, rollup: current.get(repository.id)?.rollup }));
}
