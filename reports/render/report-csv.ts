import { packageLabel } from "@/lib/format";
import type { ReportedCommit } from "@/reports/teams/activity";
import type { Migration } from "@/reports/teams/migrations";
import type { PackageMove, RuleMove } from "@/reports/teams/moves";
import type { PeriodStats } from "@/reports/teams/period-stats";
import type { Report, ReportedFinding } from "@/reports/teams/report";
import { type CsvCell, toCsv } from "./csv";
import { targetTitle } from "./goal-entries";

const COLUMNS = [
  ["kind", "period", "team", "repository", "name"],
  ["score", "change_1_week", "change_4_weeks", "change_12_weeks", "checked", "violations"],
  ["new_checked", "new_violations", "introduced", "fixed", "removed", "suppressed"],
  ["points", "due", "projected_finish", "commits", "detail"],
  [
    "bug",
    "design",
    "style",
    "net",
    "moved",
    "unsilenced",
    "lines",
    "density",
    "change_in_period",
    "goal",
    "value",
  ],
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number][number], CsvCell>>;

const shas = (commits: readonly ReportedCommit[]): string => commits.map(({ sha }) => sha).join(" ");

function statsRow({ score, change, newCode, ...flows }: PeriodStats): Row {
  return {
    score,
    change_1_week: change.week,
    change_4_weeks: change.fourWeeks,
    change_12_weeks: change.twelveWeeks,
    checked: flows.checked,
    violations: flows.violations,
    new_checked: newCode.checked,
    new_violations: newCode.violations,
    introduced: flows.introduced,
    fixed: flows.fixed,
    removed: flows.removed,
    suppressed: flows.silenced + flows.exempted,
    ...flows.severities,
    net: flows.net,
    moved: flows.moved,
    unsilenced: flows.unsilenced,
    lines: flows.lines,
    density: flows.density,
    change_in_period: change.period,
  };
}

function moveRow(move: RuleMove | PackageMove): Row {
  const { repository, introduced, unsilenced, fixed, removed, points } = move;
  const subject =
    "rule" in move
      ? { kind: "rule", name: move.rule }
      : { kind: "package", name: packageLabel(move.package) };
  return {
    ...subject,
    repository,
    introduced,
    unsilenced,
    fixed,
    removed,
    points,
    commits: shas(move.commits),
  };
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

const findingRow =
  (kind: string) =>
  ({ commit, rule, path, line }: ReportedFinding): Row => ({
    kind,
    repository: commit.repository,
    name: rule,
    commits: commit.sha,
    detail: `${path}:${line}`,
  });

function rowsOf(report: Report): Row[] {
  const { scope, rules, packages } = report;
  return [
    { kind: scope.kind, ...statsRow(report), detail: report.verdict },
    ...report.teams.map((team) => ({ kind: "team", team: team.name, ...statsRow(team) })),
    ...report.repositories.map((each) => ({
      kind: "repository",
      repository: each.name,
      ...statsRow(each),
    })),
    ...[...rules.regressions, ...rules.wins, ...packages.regressions, ...packages.wins].map(moveRow),
    ...report.fixes.map(({ rule, violations, points }) => ({ kind: "fix", name: rule, violations, points })),
    ...report.suppressions.map(findingRow("suppression")),
    ...report.bugs.introduced.map(findingRow("new-bug")),
    ...report.bugs.open.map(findingRow("bug")),
    ...report.migrations.flatMap(migrationRows),
    ...report.targets.map(({ team, repo, goal, value, due, projectedFinish, status, ...target }) => {
      const name = targetTitle({ ...target, team, repo, goal, due });
      return {
        kind: "target",
        team,
        repository: repo,
        name,
        goal,
        value,
        due,
        projected_finish: projectedFinish,
        detail: status,
      };
    }),
    ...report.weakenings.map(({ repository, file, sha, summary, hiddenFindings }) => {
      return {
        kind: "weakening",
        repository,
        name: file,
        violations: hiddenFindings,
        commits: sha,
        detail: summary,
      };
    }),
    ...report.warnings.map(({ kind, repository, message }) => {
      return { kind: "warning", repository, name: kind, detail: message };
    }),
    ...report.departures.flatMap(({ repository, departures }) =>
      departures.map((detail) => ({ kind: "departure", repository, detail })),
    ),
    ...report.trend.flatMap(({ week, score, violations, density }) =>
      score === null ? [] : [{ kind: "trend", period: week, score, violations, density }],
    ),
  ];
}

/** One table, in which the first column tells what a row is. */
export function reportCsv(report: Report): string {
  const columns = COLUMNS.flat();
  const common: Row = { period: report.period.id, team: report.scope.name };
  const cellOf = (value: CsvCell): CsvCell => (typeof value === "number" ? Number(value.toFixed(4)) : value);
  const rows = rowsOf(report).map((row) => columns.map((column) => cellOf(row[column] ?? common[column])));
  return toCsv([columns, ...rows]);
}
