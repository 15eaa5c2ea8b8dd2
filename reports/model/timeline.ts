import type { Database } from "@/prisma/store/database";
import type { StoredPolicy } from "@/prisma/store/history/formats";
import {
  type CommitRow,
  commitRowsIn,
  fileChangesIn,
  type FileRow,
  filesOf,
  type HistoryDetails,
  type HistoryVersion,
  historyVersions,
} from "@/prisma/store/reports/histories";
import { appendChanges, type ChangeColumns, type ColumnLayout, NO_CHANGES } from "./columns";
import { type CountedRule, countedRules } from "./counters";
import { isGoFile } from "./ownership/ownership";

/** A history's changes in memory: by file in a `LoadedHistory`, by owner in a `Rollup`. It is never changed. */
export interface Timeline {
  readonly version: HistoryVersion;
  readonly policy: StoredPolicy;
  readonly rules: readonly CountedRule[];
  readonly hasLines: boolean;
  /** The time of each commit, by `seq`. */
  readonly times: readonly number[];
  /** The repository's starting point: the commit that added its first Go file. With no such commit, `commits`. */
  readonly startSeq: number;
  readonly columns: ChangeColumns;
  /** A rollup has none. */
  readonly commits?: readonly CommitRow[];
}

export interface HistoryFile extends FileRow {
  /** Its folder; "" for the root. */
  package: string;
  isTest: boolean;
}

/** Rows are read in batches, so that a long history is never in memory as objects all at once. */
const COMMITS_PER_READ = 2000;

/** Compares a cached copy with the stored history. A copy that is `behind` only lacks the latest additions. */
export function freshness(
  copy: Timeline | undefined,
  stored: HistoryVersion,
): "current" | "behind" | "outdated" {
  if (copy?.version.id !== stored.id || copy.version.epoch !== stored.epoch) return "outdated";
  return copy.version.revision >= stored.revision ? "current" : "behind";
}

export function packageOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** A history's files by id, as of `head`. Anything that a running sync has written since is left out. */
export async function readFiles(db: Database, head: HistoryVersion): Promise<Map<number, HistoryFile>> {
  const files = new Map<number, HistoryFile>();
  for (const file of await filesOf(db, head.id)) {
    if (file.bornSeq >= head.commits) continue;
    const endSeq = file.endSeq !== null && file.endSeq < head.commits ? file.endSeq : null;
    const { id, path, bornSeq, renamedFrom, skipReason, skips } = file;
    const isTest = path.endsWith("_test.go");
    files.set(id, {
      id,
      path,
      bornSeq,
      endSeq,
      renamedFrom,
      skipReason,
      skips,
      package: packageOf(path),
      isTest,
    });
  }
  return files;
}

/** Reads the commits that `base` lacks. Null if the history was replaced or changed meanwhile. */
export async function readTimeline(
  db: Database,
  head: HistoryDetails,
  layout: Omit<ColumnLayout, "rules"> & Pick<Timeline, "commits">,
  base: Timeline | undefined,
): Promise<Timeline | null> {
  const { id, epoch, revision, commits } = head;
  const policy = JSON.parse(head.policy) as StoredPolicy;
  const rules = countedRules(policy.rules);
  let times = base?.times ?? [];
  let columns = base?.columns ?? NO_CHANGES;
  for (let from = times.length; from < commits; from += COMMITS_PER_READ) {
    const span = { from, to: Math.min(from + COMMITS_PER_READ, commits) - 1 };
    const rows = layout.commits?.slice(from, span.to + 1) ?? (await commitRowsIn(db, id, span));
    times = times.concat(rows.map(({ time }) => time));
    columns = appendChanges(columns, await fileChangesIn(db, id, span), span, { ...layout, rules });
  }
  if (times.length < commits || (await historyVersions(db, id)).get(id)?.epoch !== epoch) return null;
  const startSeq = [...layout.files.values()]
    .filter(isGoFile)
    .reduce((first, { bornSeq }) => Math.min(first, bornSeq), commits);
  return {
    version: { id, epoch, revision, commits },
    policy,
    rules,
    hasLines: head.format > 1,
    times,
    startSeq,
    columns,
  };
}
