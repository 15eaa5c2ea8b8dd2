import { toCsv, type CsvCell } from "./csv";
import { packageLabel } from "../../lib/format";
import type { CommitRef } from "../teams/activity";
import type { Migration } from "../teams/migrations";
import type { PackageMove, RuleMove } from "../teams/moves";
import type { Report } from "../teams/report";
import type { Standing } from "../teams/standing";

const COLUMNS = [
  ["kind", "week", "team", "repository", "name"],
  ["score", "change_1_week", "change_4_weeks", "change_12_weeks", "checked", "violations"],
  ["new_checked", "new_violations", "introduced", "fixed", "removed", "suppressed"],
  ["points", "due", "projected_finish", "commits", "detail"],
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number][number], CsvCell>>;

const shas = (commits: readonly CommitRef[]): string => commits.map(({ sha }) => sha).join(" ");

function standingRow({ score, change, allCode, newCode, ...flows }: Standing): Row {
  return {
    score,
    change_1_week: change.week,
    change_4_weeks: change.fourWeeks,
    change_12_weeks: change.twelveWeeks,
    checked: allCode.checked,
    violations: allCode.violations,
    new_checked: newCode.checked,
    new_violations: newCode.violations,
    introduced: flows.introduced,
    fixed: flows.fixed,
    removed: flows.removed,
    suppressed: flows.silenced + flows.exempted,
  };
}

function moveRow(move: RuleMove | PackageMove): Row {
  const { repository, introduced, fixed, removed, points } = move;
  const subject =
    "rule" in move
      ? { kind: "rule", name: move.rule }
      : { kind: "package", name: packageLabel(move.package) };
  return { ...subject, repository, introduced, fixed, removed, points, commits: shas(move.commits) };
}

function migrationRows(migration: Migration): Row[] {
  const { rule: name, due, remaining: violations, projectedFinish, status, addedBy } = migration;
  const outlook = { projected_finish: projectedFinish, commits: shas(addedBy), detail: status };
  const part = { kind: "remaining", name, due };
  return [
    { kind: "migration", name, due, violations, ...outlook },
    ...migration.teams.map((team) => ({ ...part, team: team.name, violations: team.remaining })),
    ...migration.repositories.map((each) => ({ ...part, repository: each.name, violations: each.remaining })),
  ];
}

function rowsOf(report: Report): Row[] {
  const { scope, rules, packages } = report;
  return [
    { kind: scope.kind, ...standingRow(report), detail: report.verdict },
    ...report.teams.map((team) => ({ kind: "team", team: team.name, ...standingRow(team) })),
    ...report.repositories.map((each) => ({
      kind: "repository",
      repository: each.name,
      ...standingRow(each),
    })),
    ...[...rules.regressions, ...rules.wins, ...packages.regressions, ...packages.wins].map(moveRow),
    ...report.fixes.map(({ rule, violations, points }) => ({ kind: "fix", name: rule, violations, points })),
    ...report.suppressions.map(({ commit, rule, path, line }) => {
      const { repository, sha } = commit;
      return { kind: "suppression", repository, name: rule, commits: sha, detail: `${path}:${line}` };
    }),
    ...report.migrations.flatMap(migrationRows),
    ...report.warnings.map(({ kind, repository, message }) => {
      return { kind: "warning", repository, name: kind, detail: message };
    }),
    ...report.departures.flatMap(({ repository, departures }) =>
      departures.map((detail) => ({ kind: "departure", repository, detail })),
    ),
    ...report.trend.flatMap(({ week, score }) => (score === null ? [] : [{ kind: "trend", week, score }])),
  ];
}

/** One table, in which the first column tells what a row is. */
export function reportCsv(report: Report): string {
  const columns = COLUMNS.flat();
  const common: Row = { week: report.week.id, team: report.scope.name };
  const cellOf = (value: CsvCell): CsvCell => (typeof value === "number" ? Number(value.toFixed(4)) : value);
  const rows = rowsOf(report).map((row) => columns.map((column) => cellOf(row[column] ?? common[column])));
  return toCsv([columns, ...rows]);
}
