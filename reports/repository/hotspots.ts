import type { Breakdown } from "./breakdown";
import { DAY } from "../../lib/format";
import { seqBefore, type Ledger, type LedgerFile } from "../model/history";
import { compliance } from "../model/score";
import { sumBy, upTo } from "../model/aggregator";

export interface HeatCell {
  checked: number;
  violations: number;
  /** Null where there are no sites, and for a count-only rule. */
  score: number | null;
}

/** The packages and rules with the most violations. A row has one cell for each rule. */
export interface HeatMap {
  rules: string[];
  rows: { path: string; cells: HeatCell[] }[];
}

const HEAT_MAP_SIDE = 12;

export function heatMapOf({ rules, packages, tallies }: Breakdown): HeatMap {
  const worst = <Row extends { violations: number }>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.violations > 0).slice(0, HEAT_MAP_SIDE);
  const columns = worst(rules);
  const rows = worst(packages).map(({ path }) => {
    const counts = tallies.get(path)?.counts();
    const cells = columns.map(({ id, countOnly }) => {
      const { checked = 0, violations = 0 } = counts?.[id] ?? {};
      return { checked, violations, score: countOnly ? null : compliance(checked, violations) };
    });
    return { path, cells };
  });
  return { rules: columns.map((rule) => rule.id), rows };
}

export interface HotFile {
  path: string;
  violations: number;
  /** The commits that changed it in the year up to the end of the range. */
  edits: number;
  /** The rule that it breaks most. */
  rule: string;
}

const HOT_FILES = 10;

/** Edits by file id since commit `from`; a renamed file keeps those of its earlier names. */
function editCounts({ entries, files }: Ledger, from: number, to: number): (file: LedgerFile) => number {
  const edits = new Map<number, number>();
  for (let seq = from; seq <= to; seq++) {
    for (let row = entries.firstRow[seq] ?? 0; row < (entries.firstRow[seq + 1] ?? 0); row++) {
      const id = entries.rowFile[row] ?? -1;
      // A rename has a row under each name, and counts once.
      if (entries.rowEdited[row] && files.get(id)?.endSeq !== seq) edits.set(id, (edits.get(id) ?? 0) + 1);
    }
  }
  const countOf = (file: LedgerFile | undefined): number =>
    file ? (edits.get(file.id) ?? 0) + countOf(files.get(file.renamedFrom ?? -1)) : 0;
  return countOf;
}

/** Files at commit `seq`, ranked by violations × edits: there a fix is met most often. */
export function hotFilesAt(ledger: Ledger, seq: number): HotFile[] {
  const yearBefore = seqBefore(ledger, (ledger.commits[seq]?.time ?? 0) - 365 * DAY) + 1;
  const editsOf = editCounts(ledger, yearBefore, seq);
  const isCandidate = (file: LedgerFile): boolean =>
    file.path !== "." && file.bornSeq <= seq && (file.endSeq ?? Infinity) > seq && editsOf(file) > 0;
  return [...sumBy(ledger, upTo(seq), (file) => [file], { files: isCandidate })]
    .map(([file, tally]) => ({
      path: file.path,
      violations: tally.total("violations"),
      edits: editsOf(file),
      tally,
    }))
    .filter(({ violations }) => violations > 0)
    .sort((a, b) => b.violations * b.edits - a.violations * a.edits)
    .slice(0, HOT_FILES)
    .map(({ tally, ...file }) => {
      const byRule = Object.entries(tally.counts()).sort(([, a], [, b]) => b.violations - a.violations);
      return { ...file, rule: byRule[0]?.[0] ?? "" };
    });
}

/** The files at the newest commit that could not be checked. */
export function skippedFiles(ledger: Ledger): { path: string; reason: string }[] {
  return [...ledger.files.values()]
    .flatMap(({ path, endSeq, skipReason }) =>
      endSeq === null && skipReason ? [{ path, reason: skipReason }] : [],
    )
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}
