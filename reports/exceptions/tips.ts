import type { Database } from "@/prisma/store/database";
import type { SuppressionStep } from "@/prisma/store/history/formats";
import { commitsByKey } from "@/prisma/store/reports/histories";
import {
  readSuppressionSteps,
  type SuppressionRow,
  tipSuppressions,
} from "@/prisma/store/reports/suppressions";
import { cacheOf } from "@/reports/model/cache";
import type { Rollup } from "@/reports/model/rollup";
import { ownsFile, type Part } from "@/reports/model/subject";

interface Tip {
  /** Null until a sync has read them. */
  rows: SuppressionRow[] | null;
  sha: string | undefined;
  /** How the number of comments changed, in all of the repository's files. Missing until a sync has read them. */
  steps: SuppressionStep[] | undefined;
}

/** The suppression comments in each part's files, at its newest commit. */
export async function readTips(db: Database, parts: readonly Part[]): Promise<(Tip & { part: Part })[]> {
  // A rollup is replaced whenever its history changes.
  const tips = cacheOf(db, "suppressions", () => new WeakMap<Rollup, Tip>());
  const unknown = parts.map(({ rollup }) => rollup).filter((rollup) => !tips.has(rollup));
  const ids = unknown.map(({ version }) => version.id);
  const rows = await tipSuppressions(db, ids);
  const steps = await readSuppressionSteps(db, ids);
  const commitAt = await commitsByKey(
    db,
    unknown.flatMap(({ version: { id, commits } }) =>
      rows.get(id)?.length ? [[id, commits - 1] as const] : [],
    ),
  );
  for (const rollup of unknown) {
    const { id, commits } = rollup.version;
    tips.set(rollup, {
      rows: rows.get(id) ?? null,
      sha: commitAt(id, commits - 1)?.sha,
      steps: steps.get(id),
    });
  }
  return parts.map((part) => {
    const { rows, sha, steps } = tips.get(part.rollup)!;
    return { part, sha, steps, rows: rows && rows.filter(({ fileId }) => ownsFile(part, fileId)) };
  });
}
