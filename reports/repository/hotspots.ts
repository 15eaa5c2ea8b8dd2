import { DAY } from "../../lib/format";
import { bySeverity } from "../../lib/severity";
import { Aggregator } from "../model/aggregator";
import { Counters, EDITS_CELL } from "../model/counters";
import { seqAt } from "../model/range";
import type { Counts } from "../model/score";
import type { HistoryFile } from "../model/timeline";
import { type Matrix, MATRIX_SIDE, matrixCells } from "../rules/matrix";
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
  /** The gravest rule that it breaks, and of those the one that it breaks most. */
  rule: string;
}

/**
 * The files to fix first, at the end of the range. Test code comes last; before it, files with bugs come
 * first; and then findings × edits decide, since there a fix is met most often.
 */
export function hotFiles({ history, selection, range }: OpenRepository): HotFile[] {
  const counters = new Map([...history.files.keys()].map((id) => [id, new Counters(history)]));
  const editsSoFar = (id: number | null): number => counters.get(id ?? -1)?.cells[EDITS_CELL] ?? 0;
  const aggregator = new Aggregator(history, (fileId) => [counters.get(fileId) as Counters]);
  aggregator.advanceTo(Math.min(range.to, seqAt(history, (history.times[range.to] ?? 0) - 365 * DAY - 1)));
  const earlierEdits = new Map([...counters.keys()].map((id) => [id, editsSoFar(id)]));
  aggregator.advanceTo(range.to);
  // A renamed file keeps the edits of its earlier names.
  const editsOf = (file: HistoryFile | undefined): number =>
    file
      ? editsSoFar(file.id) -
        (earlierEdits.get(file.id) ?? 0) +
        editsOf(history.files.get(file.renamedFrom ?? -1))
      : 0;

  const candidates = [...history.files.values()].flatMap((file) => {
    if (file.path === "." || (file.endSeq ?? Infinity) <= range.to || !selection.keeps(file.id)) return [];
    const own = counters.get(file.id) as Counters;
    const { violations, bug: bugs } = own.state(selection.rules);
    const edits = editsOf(file);
    return violations > 0 && bugs + edits > 0 ? [{ file, own, violations, bugs, edits }] : [];
  });
  candidates.sort(
    (a, b) =>
      Number(a.file.isTest) - Number(b.file.isTest) ||
      b.bugs * (1 + b.edits) - a.bugs * (1 + a.edits) ||
      b.violations * b.edits - a.violations * a.edits,
  );
  return candidates.slice(0, HOT_FILES).map(({ file, own, ...counts }) => {
    const broken = selection.rules.filter((rule) => own.of(rule, "violations") > 0);
    broken.sort((a, b) => bySeverity(a, b) || own.of(b, "violations") - own.of(a, "violations"));
    return { path: file.path, ...counts, rule: broken[0]?.id ?? "" };
  });
}
