import type { Database } from "@/prisma/store/database";
import { commitsByKey } from "@/prisma/store/reports/histories";
import { type SuppressionRow, tipSuppressions } from "@/prisma/store/reports/suppressions";
import { cacheOf } from "@/reports/model/cache";
import type { Rollup } from "@/reports/model/rollup";
import { ownsFile, type Part } from "@/reports/model/subject";

interface Tip {
  /** Null until a sync has read them. */
  rows: SuppressionRow[] | null;
  sha: string | undefined;
}

/** The suppression comments in each part's files, at its newest commit. */
export async function readTips(db: Database, parts: readonly Part[]): Promise<(Tip & { part: Part })[]> {
  // A rollup is replaced whenever its history changes.
  const tips = cacheOf(db, "suppressions", () => new WeakMap<Rollup, Tip>());
  const unknown = parts.map(({ rollup }) => rollup).filter((rollup) => !tips.has(rollup));
  const rows = await tipSuppressions(
    db,
    unknown.map(({ version }) => version.id),
  );
  const commitAt = await commitsByKey(
    db,
    unknown.flatMap(({ version: { id, commits } }) =>
      rows.get(id)?.length ? [[id, commits - 1] as const] : [],
    ),
  );
  for (const rollup of unknown) {
    const { id, commits } = rollup.version;
    tips.set(rollup, { rows: rows.get(id) ?? null, sha: commitAt(id, commits - 1)?.sha });
  }
  return parts.map((part) => {
    const { rows, sha } = tips.get(part.rollup)!;
    return { part, sha, rows: rows && rows.filter(({ fileId }) => ownsFile(part, fileId)) };
  });
}
