// The suppression comments that a period wrote or widened, for any linter, measured or not.

import { groupsOf, sumOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import type { Period } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { baselineOf, rangeOf } from "@/reports/model/range";
import { ownsFile, type Part } from "@/reports/model/subject";
import { readTips } from "./tips";

export interface NewSuppressions {
  written: number;
  /** Those of them that are still in the code. */
  standing: number;
  /** The linters that those name, the commonest first. */
  linters: string[];
}

/** Whether a commit is in the period. What a repository starts with is not new. */
export function isInPeriod({ rollup }: Part, period: Period): (seq: number) => boolean {
  const range = rangeOf(rollup, period);
  const baseline = baselineOf(rollup, range);
  return (seq) => baseline < seq && seq <= range.to;
}

/** Null for a query that only findings can answer: one with a filter, or with a commit as a bound. */
export async function findNewSuppressions(
  db: Database,
  parts: readonly Part[],
  { filter, period }: Query,
): Promise<NewSuppressions | null> {
  const isFiltered = Object.values(filter).some((value) => value !== undefined && value !== false);
  if (isFiltered || [period.start, period.end].some((bound) => bound && "sha" in bound)) return null;
  const found = (await readTips(db, parts)).map(({ part, rows, steps }) => {
    const isNew = isInPeriod(part, period);
    return {
      written: sumOf(steps ?? [], ([seq, fileId, , , written]) =>
        isNew(seq) && ownsFile(part, fileId) ? written : 0,
      ),
      standing: (rows ?? []).filter(({ since }) => isNew(since.seq)),
    };
  });
  const standing = found.flatMap((each) => each.standing);
  const names = standing.flatMap(({ linters = [] }) => linters).sort();
  return {
    written: sumOf(found, ({ written }) => written),
    standing: standing.length,
    linters: groupsOf(names, (name) => name)
      .sort((a, b) => b.length - a.length)
      .map(([name]) => name),
  };
}
