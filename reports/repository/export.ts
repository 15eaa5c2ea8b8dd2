import type { Term } from "../../prisma/store/history/formats";
import { type CsvCell, toCsv } from "../render/csv";
import type { Ledger } from "../model/history";
import type { Counts } from "../model/score";
import { type Selection, sumBy, Summer, wholeSpan } from "../model/aggregator";
import type { Tally } from "../model/counters";

export const GROUPINGS = ["commit", "package", "commit-package"] as const;
export const EXPORT_FORMATS = ["json", "csv"] as const;

export interface ExportOptions {
  by: (typeof GROUPINGS)[number];
  format: (typeof EXPORT_FORMATS)[number];
  selection?: Selection;
}

const COMMIT = ["sha", "date", "author", "subject"] as const;
const COUNTS = ["checked", "violations", "suppressed"] as const;
const FLOWS = ["introduced", "fixed", "removed", "silenced", "unsilenced"] as const;
const MEASURES = ["score", ...COUNTS, ...FLOWS, "moved"] as const;
const KEYS = { commit: COMMIT, package: ["package"], "commit-package": [...COMMIT, "package"] } as const;

type CommitFields = Record<(typeof COMMIT)[number], string>;
type Measures = Record<(typeof MEASURES)[number], number | null> & { rules: Record<string, Counts> };
type ExportRow = Partial<CommitFields> & { package?: string } & Measures;
type Totals = Record<Term, number>;

/** A state, and the terms that lead to it from `before`, or else from nothing. */
function measures(state: Tally, before?: Totals): Measures {
  const totals = state.terms();
  const since = (term: Term): number => totals[term] - (before?.[term] ?? 0);
  const gained = since("introduced") + since("unsilenced");
  const lost = since("fixed") + since("removed") + since("silenced");
  return {
    score: state.score(),
    checked: totals.checked,
    violations: totals.violations,
    suppressed: totals.suppressed,
    introduced: since("introduced"),
    fixed: since("fixed"),
    removed: since("removed"),
    silenced: since("silenced"),
    unsilenced: since("unsilenced"),
    // A finding that changes package neither begins nor ends. Over a whole repository this is zero.
    moved: since("violations") - (gained - lost),
    rules: state.counts(),
  };
}

function commitFields({ sha, time, author, subject }: Ledger["commits"][number]): CommitFields {
  return { sha, date: new Date(time).toISOString(), author, subject };
}

function* byCommit(ledger: Ledger, selection?: Selection): Generator<ExportRow> {
  const summer = new Summer(ledger, () => ["all"], selection);
  const state = summer.tally("all");
  for (const commit of ledger.commits) {
    const before = state.terms();
    summer.addCommit(commit.seq);
    yield { ...commitFields(commit), ...measures(state, before) };
  }
}

/** Packages that are gone stay in, so that each term adds up to the repository's. */
function* byPackage(ledger: Ledger, selection?: Selection): Generator<ExportRow> {
  const tallies = sumBy(ledger, wholeSpan(ledger), (file) => [file.package], selection);
  for (const [folder, tally] of [...tallies].sort(([a], [b]) => (a < b ? -1 : 1))) {
    yield { package: folder || ".", ...measures(tally) };
  }
}

function packagesChangedBy({ entries, files }: Ledger, seq: number): string[] {
  const ids = entries.rowFile.subarray(entries.firstRow[seq], entries.firstRow[seq + 1]);
  return [...new Set([...ids].flatMap((id) => files.get(id)?.package ?? []))].sort();
}

function* byCommitAndPackage(ledger: Ledger, selection?: Selection): Generator<ExportRow> {
  const summer = new Summer(ledger, (file) => [file.package], selection);
  for (const commit of ledger.commits) {
    const changed = packagesChangedBy(ledger, commit.seq)
      .filter((folder) => summer.tallies.has(folder))
      .map((folder) => ({ folder, before: summer.tally(folder).terms() }));
    summer.addCommit(commit.seq);
    for (const { folder, before } of changed) {
      yield { ...commitFields(commit), package: folder || ".", ...measures(summer.tally(folder), before) };
    }
  }
}

const ROWS = { commit: byCommit, package: byPackage, "commit-package": byCommitAndPackage };

function* asJson(rows: Iterable<ExportRow>): Generator<string> {
  let opening = "[\n";
  for (const row of rows) {
    yield opening + JSON.stringify(row);
    opening = ",\n";
  }
  yield opening === "[\n" ? "[]\n" : "\n]\n";
}

function* asCsv(rows: Iterable<ExportRow>, by: ExportOptions["by"], rules: string[]): Generator<string> {
  const fields = [...KEYS[by], ...MEASURES];
  const perRule = (cell: (rule: string, count: keyof Counts) => CsvCell): CsvCell[] =>
    rules.flatMap((rule) => COUNTS.map((count) => cell(rule, count)));
  yield toCsv([[...fields, ...perRule((rule, count) => `${rule}.${count}`)]]);
  for (const row of rows) {
    yield toCsv([
      [...fields.map((field) => row[field]), ...perRule((rule, count) => row.rules[rule]?.[count])],
    ]);
  }
}

/** The stored history as text, a row at a time, so that a long one is never held whole. */
export function exportHistory(ledger: Ledger, { by, format, selection }: ExportOptions): Iterable<string> {
  const rows = ROWS[by](ledger, selection);
  const rules = selection?.rule ? [selection.rule] : ledger.policy.rules.map(({ id }) => id);
  return format === "json" ? asJson(rows) : asCsv(rows, by, rules);
}
