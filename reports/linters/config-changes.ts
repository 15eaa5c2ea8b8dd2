// The mainline commits that changed a golangci-lint config or .idiometer.yaml, and what each one means.

import type { StoredChange } from "@/prisma/store/configs/formats";
import type { Database } from "@/prisma/store/database";
import {
  type ConfigChangeRow,
  type ConfigChangeSearch,
  findConfigChanges,
} from "@/prisma/store/reports/config-changes";
import type { Part } from "@/reports/model/subject";

export interface ConfigChange {
  repository: string;
  repositoryId: number;
  sha: string;
  /** The commit's place in the history, from 0. */
  seq: number;
  time: string;
  /** The commit's subject or, for a merge, its pull request's title. */
  title: string;
  file: string;
  weakens: boolean;
  /** Weakenings first. Empty if the meaning is the same, or the file cannot be read. */
  changes: string[];
  /** Its weakenings alone, such as "turned off gosec and errorlint; excluded `internal/legacy`". */
  summary: string;
  /** Why this version of the file cannot be read. */
  error: string | null;
  /** The open findings that it hid. Null unless a sync saw it arrive. */
  hiddenFindings: number | null;
  /** When a sync saw it arrive. Null if the first sync found it. */
  seenAt: string | null;
}

type Repositories = readonly Pick<Part, "repository">[];

interface Found {
  row: ConfigChangeRow;
  repository: string;
  changes: StoredChange[];
}

async function find(
  db: Database,
  parts: Repositories,
  search: Omit<ConfigChangeSearch, "repositoryIds">,
): Promise<Found[]> {
  const names = new Map(parts.map(({ repository }) => [repository.id, repository.name]));
  const rows = await findConfigChanges(db, { ...search, repositoryIds: [...names.keys()] });
  return rows.map((row) => ({
    row,
    repository: names.get(row.repositoryId)!,
    changes: JSON.parse(row.changes) as StoredChange[],
  }));
}

function describe({ row, repository, changes }: Found): ConfigChange {
  const { repositoryId, sha, seq, time, title, subject, file, error, hiddenFindings, seenAt } = row;
  const weakenings = changes.filter(({ weakens }) => weakens);
  return {
    repository,
    repositoryId,
    sha,
    seq,
    time: new Date(time).toISOString(),
    title: title ?? subject,
    file,
    weakens: weakenings.length > 0,
    changes: changes.map(({ text }) => text),
    summary: weakenings.map(({ text }) => text).join("; "),
    error,
    hiddenFindings,
    seenAt: seenAt && new Date(seenAt).toISOString(),
  };
}

/** Every change, newest first. */
export async function listConfigChanges(db: Database, parts: Repositories): Promise<ConfigChange[]> {
  return (await find(db, parts, {})).map(describe);
}

export interface PeriodWeakenings {
  /** Those made in the period, newest first. */
  weakenings: ConfigChange[];
  /**
   * Those made in or after the period that dropped something which was enforced during it. Today's config
   * measures the whole history, so the period's figures leave that out.
   */
  leftOut: ConfigChange[];
}

/** `start` and `end` are epoch milliseconds, and `end` is not included. */
export async function weakeningsOf(
  db: Database,
  parts: Repositories,
  { start, end }: { start: number; end: number },
): Promise<PeriodWeakenings> {
  const found = await find(db, parts, { onlyWeakenings: true, from: start });
  return {
    weakenings: found.filter(({ row }) => row.time < end).map(describe),
    leftOut: found.flatMap((each) => {
      const changes = each.changes.filter(({ enforcedSince = Infinity }) => enforcedSince < end);
      return changes.length > 0 ? describe({ ...each, changes }) : [];
    }),
  };
}

/** The weakenings that a sync has seen arrive since a time, in epoch milliseconds. A first sync sees none. */
export async function weakeningsSeenAfter(
  db: Database,
  parts: Repositories,
  time: number,
): Promise<ConfigChange[]> {
  const found = await find(db, parts, { onlyWeakenings: true, onlySeen: true });
  return found.map(describe).filter(({ seenAt }) => Date.parse(seenAt!) > time);
}
