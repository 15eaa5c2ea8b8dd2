import { groupsOf } from "@/lib/lists";
import { forEachTerm } from "@/prisma/store/history/formats";
import type { ChangeRow, Span } from "@/prisma/store/reports/histories";
import { cellCount, type CountedRule, EDITS_CELL, LINES_CELL, OFFSETS } from "./counters";
import type { HistoryFile } from "./timeline";

/**
 * A history's changes, as what they add to counters. Commit `seq` owns the rows from `firstRow[seq]` up to
 * `firstRow[seq + 1]`, and a row owns the cells from `firstCell[row]` likewise.
 */
export interface ChangeColumns {
  firstRow: Int32Array;
  /** What a row changed: a file, or in a rollup a group of files. */
  rowKey: Int32Array;
  firstCell: Int32Array;
  cell: Int32Array;
  value: Int32Array;
}

export const NO_CHANGES: ChangeColumns = {
  firstRow: Int32Array.of(0),
  rowKey: Int32Array.of(),
  firstCell: Int32Array.of(0),
  cell: Int32Array.of(),
  value: Int32Array.of(),
};

function joined(head: Int32Array, tail: readonly number[]): Int32Array {
  const whole = new Int32Array(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

export interface ColumnLayout {
  rules: readonly CountedRule[];
  files: ReadonlyMap<number, HistoryFile>;
  keyOf(fileId: number): number;
}

/** Appends the commits of a span. A commit's changes to files with the same key are merged into one row. */
export function appendChanges(
  old: ChangeColumns,
  changes: readonly ChangeRow[],
  span: Span,
  { rules, files, keyOf }: ColumnLayout,
): ChangeColumns {
  const firstCellOf = new Map(rules.map(({ id, at }) => [id, at]));
  const added = { firstRow: [], rowKey: [], firstCell: [], cell: [], value: [] } as Record<
    keyof ChangeColumns,
    number[]
  >;
  const sums = new Int32Array(cellCount(rules));
  const isTouched = new Uint8Array(sums.length);
  const touched: number[] = [];
  const add = (cell: number, value: number): void => {
    if (value === 0) return;
    if (isTouched[cell] === 0) touched.push(cell);
    isTouched[cell] = 1;
    sums[cell]! += value;
  };

  function addChange({ seq, fileId, edited, lines, terms }: ChangeRow): void {
    const file = files.get(fileId);
    add(LINES_CELL, lines);
    // A rename has a change under both paths, but counts as one edit.
    add(EDITS_CELL, Number(edited && file?.endSeq !== seq));
    forEachTerm(terms, firstCellOf, (at, term, value) => {
      add(at + term, value);
      if (file?.isTest && term === OFFSETS.violations) add(at + OFFSETS.inTests, value);
    });
  }

  const bySeq = new Map(groupsOf(changes, ({ seq }) => seq).map((own) => [own[0].seq, own]));
  for (let seq = span.from; seq <= span.to; seq++) {
    for (const group of groupsOf(bySeq.get(seq) ?? [], ({ fileId }) => keyOf(fileId))) {
      group.forEach(addChange);
      for (const cell of touched) {
        added.cell.push(cell);
        added.value.push(sums[cell]!);
        sums[cell] = isTouched[cell] = 0;
      }
      touched.length = 0;
      added.rowKey.push(keyOf(group[0].fileId));
      added.firstCell.push(old.cell.length + added.cell.length);
    }
    added.firstRow.push(old.rowKey.length + added.rowKey.length);
  }
  return columnsOf((name) => joined(old[name], added[name]));
}

export function columnsOf(make: (name: keyof ChangeColumns) => Int32Array): ChangeColumns {
  return {
    firstRow: make("firstRow"),
    rowKey: make("rowKey"),
    firstCell: make("firstCell"),
    cell: make("cell"),
    value: make("value"),
  };
}
