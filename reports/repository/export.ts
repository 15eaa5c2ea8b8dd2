import { compareText } from "@/lib/text";
import type { CommitRow } from "@/prisma/store/reports/histories";
import { aggregate } from "@/reports/model/aggregator";
import type { CountedRule, Counters } from "@/reports/model/counters";
import { figuresBetween } from "@/reports/model/figures";
import { ROOT } from "@/reports/model/query";
import type { Counts } from "@/reports/model/score";
import { NO_STATE, type State } from "@/reports/model/state";
import { type CsvCell, toCsv } from "@/reports/render/csv";
import { aggregateByPackage } from "./breakdown";
import type { EXPORT_FORMATS, GROUPINGS } from "./export-options";
import type { OpenRepository } from "./open";

export interface ExportOptions {
  by: (typeof GROUPINGS)[number];
  format: (typeof EXPORT_FORMATS)[number];
}

const COMMIT = ["sha", "date", "author", "subject"] as const;
const COUNTS = ["checked", "violations", "suppressed"] as const;
const FLOWS = ["introduced", "fixed", "removed", "silenced", "unsilenced"] as const;
const MEASURES = ["score", ...COUNTS, ...FLOWS, "moved"] as const;
/** In CSV these follow the rules' columns, which programs may know by position. */
const SIZES = ["lines", "density"] as const;
const KEYS = { commit: COMMIT, package: ["package"], "commit-package": [...COMMIT, "package"] } as const;

type CommitFields = Record<(typeof COMMIT)[number], string>;
type Measures = Record<(typeof MEASURES | typeof SIZES)[number], number | null> & {
  rules: Record<string, Counts>;
};
type ExportRow = Partial<CommitFields> & { package?: string } & Measures;
/** A state, and the terms that lead to it from `before`. What a repository arrives with counts as introduced. */
function measures(counters: Counters, rules: readonly CountedRule[], before: State): Measures {
  const figures = figuresBetween(before, counters.state(rules));
  const countsOf = (rule: CountedRule): object =>
    Object.fromEntries(COUNTS.map((count) => [count, counters.of(rule, count)]));
  return {
    ...Object.fromEntries([...MEASURES, ...SIZES].map((name) => [name, figures[name]])),
    rules: Object.fromEntries(rules.map((rule) => [rule.id, countsOf(rule)])),
  } as Measures;
}

function commitFields({ sha, time, author, subject }: CommitRow): CommitFields {
  return { sha, date: new Date(time).toISOString(), author, subject };
}

function* byCommit({ history, selection }: OpenRepository): Generator<ExportRow> {
  const { aggregator, counters } = aggregate(selection);
  for (const commit of history.commits) {
    const before = counters.state(selection.rules);
    aggregator.advanceTo(commit.seq);
    yield { ...commitFields(commit), ...measures(counters, selection.rules, before) };
  }
}

/** Packages that are gone stay in, so that each term adds up to the repository's. */
function* byPackage(repository: OpenRepository): Generator<ExportRow> {
  const { aggregator, packages } = aggregateByPackage(repository);
  aggregator.advanceTo(repository.history.commits.length - 1);
  for (const [folder, counters] of [...packages].sort(([a], [b]) => compareText(a, b))) {
    yield { package: folder || ROOT, ...measures(counters, repository.selection.rules, NO_STATE) };
  }
}

function* byCommitAndPackage(repository: OpenRepository): Generator<ExportRow> {
  const { history, selection } = repository;
  const { aggregator, packages } = aggregateByPackage(repository);
  const folders = new Map([...packages].map(([folder, counters]) => [counters, folder]));
  const states = new Map<string, State>();
  for (const commit of history.commits) {
    const changed: string[] = [];
    aggregator.advanceTo(
      commit.seq,
      (counters) => folders.has(counters) && changed.push(folders.get(counters) ?? ""),
    );
    for (const folder of changed.sort()) {
      const counters = packages.get(folder) as Counters;
      yield {
        ...commitFields(commit),
        package: folder || ROOT,
        ...measures(counters, selection.rules, states.get(folder) ?? NO_STATE),
      };
      states.set(folder, counters.state(selection.rules));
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
  yield toCsv([[...fields, ...perRule((rule, count) => `${rule}.${count}`), ...SIZES]]);
  for (const row of rows) {
    yield toCsv([
      [
        ...fields.map((field) => row[field]),
        ...perRule((rule, count) => row.rules[rule]?.[count]),
        ...SIZES.map((size) => row[size]),
      ],
    ]);
  }
}

/** The stored history as text, a row at a time, so that a long one is never held whole. */
export function exportHistory(repository: OpenRepository, { by, format }: ExportOptions): Iterable<string> {
  const rows = ROWS[by](repository);
  return format === "json"
    ? asJson(rows)
    : asCsv(
        rows,
        by,
        repository.selection.rules.map(({ id }) => id),
      );
}
