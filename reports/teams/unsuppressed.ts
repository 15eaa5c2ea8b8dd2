// Goals are measured on a copy of each history in which nothing was ever suppressed.
// So no measure of any goal can improve by a suppression.

import { groupsOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import { type SuppressedVersion, suppressedVersions } from "@/prisma/store/reports/findings";
import { cacheOf } from "@/reports/model/cache";
import { type ChangeColumns, columnsOf } from "@/reports/model/columns";
import { OFFSETS } from "@/reports/model/counters";
import type { Rollup } from "@/reports/model/rollup";

/** Counts suppressed sites as checked, and suppressed findings as open. */
function withoutSuppressions(rollup: Rollup, versions: readonly SuppressedVersion[]): Rollup {
  const { rules, columns, groupOfFile, times } = rollup;
  const checkedCells = new Map(rules.map(({ at }) => [at + OFFSETS.suppressed, at + OFFSETS.checked]));
  if (!columns.cell.some((cell) => checkedCells.has(cell))) return rollup;
  const violationCells = new Map(rules.map(({ id, at }) => [id, at + OFFSETS.violations]));
  const steps = versions.flatMap(({ rule, fileId, fromSeq, toSeq }) => {
    const cell = violationCells.get(rule);
    if (cell === undefined) return [];
    const step = { cell, group: groupOfFile[fileId] ?? 0 };
    return [
      { ...step, seq: fromSeq, value: 1 },
      { ...step, seq: toSeq, value: -1 },
    ];
  });
  const stepsAt = new Map(groupsOf(steps, ({ seq }) => seq).map((own) => [own[0].seq, own]));

  const copy: Record<keyof ChangeColumns, number[]> = {
    firstRow: [0],
    rowKey: [],
    firstCell: [0],
    cell: [],
    value: [],
  };
  const addCell = (cell: number, value: number): void => {
    copy.cell.push(cell);
    copy.value.push(value);
  };
  const endRow = (group: number): void => {
    copy.rowKey.push(group);
    copy.firstCell.push(copy.cell.length);
  };
  for (const seq of times.keys()) {
    for (let row = columns.firstRow[seq]!; row < columns.firstRow[seq + 1]!; row++) {
      for (let at = columns.firstCell[row]!; at < columns.firstCell[row + 1]!; at++)
        addCell(checkedCells.get(columns.cell[at]!) ?? columns.cell[at]!, columns.value[at]!);
      endRow(columns.rowKey[row]!);
    }
    for (const { cell, value, group } of stepsAt.get(seq) ?? []) {
      addCell(cell, value);
      endRow(group);
    }
    copy.firstRow.push(copy.rowKey.length);
  }
  return { ...rollup, columns: columnsOf((name) => Int32Array.from(copy[name])) };
}

/** Maps each rollup to its copy. A copy is made once, and is dropped with its rollup. */
export async function loadUnsuppressed(
  db: Database,
  rollups: readonly Rollup[],
): Promise<WeakMap<Rollup, Rollup>> {
  const copies = cacheOf(db, "unsuppressed", () => new WeakMap<Rollup, Rollup>());
  const missing = rollups.filter((rollup) => !copies.has(rollup));
  const versions = await suppressedVersions(
    db,
    missing.map(({ version }) => version.id),
  );
  const byHistory = new Map(
    groupsOf(versions, ({ historyId }) => historyId).map((own) => [own[0].historyId, own]),
  );
  for (const rollup of missing)
    copies.set(rollup, withoutSuppressions(rollup, byHistory.get(rollup.version.id) ?? []));
  return copies;
}
