import { DAY } from "@/lib/format";
import { bySeverity } from "@/lib/severity";
import type { Span } from "@/prisma/store/reports/histories";
import { Aggregator } from "@/reports/model/aggregator";
import { type CountedRule, Counters, EDITS_CELL, OFFSETS, rulesIn } from "@/reports/model/counters";
import type { LoadedHistory } from "@/reports/model/history";
import { seqAt } from "@/reports/model/range";
import type { Counts } from "@/reports/model/score";
import type { HistoryFile } from "@/reports/model/timeline";
import { type Matrix, MATRIX_SIDE, matrixCells } from "@/reports/rules/matrix";
import type { Breakdown } from "./breakdown";
import type { OpenRepository } from "./open";

const HOT_FILES = 10;

/** The packages and rules with the most findings. */
export function heatMapOf({ selection }: OpenRepository, { rules, packages, counters }: Breakdown): Matrix {
  const worst = <Row extends Counts>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.violations > 0).slice(0, MATRIX_SIDE);
  const ids = worst(rules).map(({ id }) => id);
  const rows = worst(packages).map(({ path }) => ({
    name: path,
    cells: matrixCells([{ counters: counters.get(path) as Counters, rules: selection.rules }], ids),
  }));
  return { rules: ids, rows };
}

export interface HotFile {
  path: string;
  violations: number;
  bugs: number;
  /** The commits that changed it in the year up to the end of the range. */
  edits: number;
  /** The most severe rule that it violates; among equals, the one with most findings. */
  rule: string;
}

/** For each file, by id: the sum of some cells over some commits. */
function sumsByFile(
  { columns, files }: LoadedHistory,
  cells: readonly number[],
  { from, to }: Span,
): Int32Array {
  const { firstRow, rowKey, firstCell, cell, value } = columns;
  const isWanted = new Uint8Array(1 + Math.max(0, ...cells));
  for (const at of cells) isWanted[at] = 1;
  const sums = new Int32Array(1 + ([...files.keys()].at(-1) ?? 0));
  for (let row = firstRow[from]!; row < firstRow[to + 1]!; row++) {
    for (let at = firstCell[row]!, end = firstCell[row + 1]!; at < end; at++)
      if (cell[at]! < isWanted.length && isWanted[cell[at]!] === 1) sums[rowKey[row]!]! += value[at]!;
  }
  return sums;
}

/**
 * The files to fix first, at the end of the range. Test code comes last; before it, files with bugs come
 * first; and then findings × edits decide, since there a fix is met most often.
 */
export function hotFiles({ history, selection, range: { to } }: OpenRepository): HotFile[] {
  const findingsUnder = (rules: readonly CountedRule[]): Int32Array =>
    sumsByFile(
      history,
      rules.map(({ at }) => at + OFFSETS.violations),
      { from: 0, to },
    );
  const violationsIn = findingsUnder(selection.rules);
  const bugsIn = findingsUnder(rulesIn(selection.rules, { severity: "bug" }));
  const from = 1 + Math.min(to, seqAt(history, (history.times[to] ?? 0) - 365 * DAY - 1));
  const editsIn = sumsByFile(history, [EDITS_CELL], { from, to });
  // A renamed file keeps the edits of its earlier names.
  const editsOf = (file: HistoryFile | undefined): number =>
    file ? editsIn[file.id]! + editsOf(history.files.get(file.renamedFrom ?? -1)) : 0;

  const candidates = [...history.files.values()].flatMap((file) => {
    if (file.path === "." || (file.endSeq ?? Infinity) <= to || !selection.keeps(file.id)) return [];
    const [violations, bugs, edits] = [violationsIn[file.id]!, bugsIn[file.id]!, editsOf(file)];
    return violations > 0 && bugs + edits > 0 ? [{ file, violations, bugs, edits }] : [];
  });
  candidates.sort(
    (a, b) =>
      Number(a.file.isTest) - Number(b.file.isTest) ||
      b.bugs * (1 + b.edits) - a.bugs * (1 + a.edits) ||
      b.violations * b.edits - a.violations * a.edits,
  );
  const hottest = candidates.slice(0, HOT_FILES);
  const counters = new Map(hottest.map(({ file }) => [file.id, [new Counters(history)]]));
  new Aggregator(history, (fileId) => counters.get(fileId) ?? []).advanceTo(to);
  return hottest.map(({ file, ...counts }) => {
    const own = counters.get(file.id)![0]!;
    const violated = selection.rules.filter((rule) => own.of(rule, "violations") > 0);
    violated.sort((a, b) => bySeverity(a, b) || own.of(b, "violations") - own.of(a, "violations"));
    return { path: file.path, ...counts, rule: violated[0]?.id ?? "" };
  });
}
