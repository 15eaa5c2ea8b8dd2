import { formatCount, formatDate, formatDensity, formatScore, plural } from "@/lib/format";
import type { Target } from "@/lib/targets";
import { netWritten } from "@/reports/model/figures";
import { chartsLink } from "@/reports/model/links";
import { narrow, type Query, type Subject } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import type { Migration, Remainder } from "@/reports/teams/migrations";
import { type MigrationStatus, type Projection, RATE_WEEKS } from "@/reports/teams/projection";
import type { TargetProgress } from "@/reports/teams/targets";
import { commitLine, countOf, type Entry, type Figure, type Line, plainSummary, shortLine } from "./lines";

const STATUSES: Record<MigrationStatus, Figure> = {
  overdue: { text: "overdue", tone: "bad" },
  "not-converging": { text: "not converging", tone: "bad" },
  late: { text: "will be late", tone: "bad" },
  "too-early": { text: "no rate yet", tone: "plain" },
  "on-track": { text: "on track", tone: "good" },
  done: { text: "done", tone: "good" },
};

/** Its pace, and where that leads. */
function outlook({ status, ratePerWeek, projectedFinish }: Projection): string {
  if (status === "done") return "The goal is reached.";
  if (ratePerWeek === null) return "A finish can be projected after a second week.";
  if (ratePerWeek === 0) return `It has come no nearer in the last ${RATE_WEEKS} weeks.`;
  const pace = `${formatCount(Number(Math.abs(ratePerWeek).toPrecision(3)))} a week`;
  if (projectedFinish)
    return `At the recent rate of ${pace}, it will finish on ${formatDate(projectedFinish)}.`;
  return ratePerWeek < 0 ? `It is moving away by ${pace}.` : `It is coming nearer by only ${pace}.`;
}

/** "9 open", "9 open and 2 suppressed": each opens its own list. */
function leftLine(
  { remaining, suppressed }: Pick<Remainder, "remaining" | "suppressed">,
  query: Query,
): Line {
  const hidden =
    suppressed > 0 ? [" and ", countOf(suppressed, "suppressed", query, { state: "silenced" })] : [];
  return [countOf(remaining - suppressed, "open", query), ...hidden];
}

export function migrationEntry(migration: Migration, whole: Query, mostPlaces?: number): Entry {
  const { rule, due, onlyIn, teams, repositories, addedBy, addedByCount } = migration;
  const query = narrow(whole, { rule, severity: undefined, repo: onlyIn ?? whole.subject.repo });
  const listed = (title: string, field: keyof Subject, places: Remainder[]): Line[] => {
    const lineOf = (place: Remainder): Line => [
      `${place.name} `,
      ...leftLine(place, narrow(query, { [field]: place.name })),
    ];
    return places.length > 0 && query.subject[field] === undefined
      ? [[`${title}: `, ...shortLine(places, lineOf, mostPlaces), "."]]
      : [];
  };
  const adding =
    addedByCount > 0 ? [[`${plural(addedByCount, "commit")} added to it in ${RATE_WEEKS} weeks:`]] : [];
  return {
    title: [
      { label: rule, href: chartsLink(query) },
      onlyIn ? ` in ${onlyIn}: ` : ": ",
      ...leftLine(migration, query),
      `, due ${formatDate(due)}`,
    ],
    figure: STATUSES[migration.status],
    details: [
      [`${plainSummary(migration)} ${outlook(migration)}`],
      ...listed("By team", "team", teams),
      ...listed("By repository", "repo", repositories),
      ...adding,
    ],
    commits: addedBy.map((commit) => [
      ...commitLine(commit, narrow(query, { repo: commit.repository })),
      ` (added ${formatCount(netWritten(commit))} in ${commit.repository})`,
    ]),
  };
}

export function targetTitle({ measure, goal, team, repo, rule, severity }: Omit<Target, "local">): string {
  const kind = [severity, rule].filter(Boolean).join(" ");
  const aim = {
    findings: `${goal === 0 ? "no" : `at most ${formatCount(goal)}`} ${kind} ${goal === 1 ? "finding" : "findings"}`,
    density: `at most ${goal} ${kind} findings per 1,000 lines`,
    score: `a ${kind} score of at least ${goal}`,
  }[measure];
  return `${subjectTitle({ team, repo })}: ${aim.replace(/ +/g, " ")}`;
}

export function targetEntry(target: TargetProgress, whole: Query): Entry {
  const { measure, value, suppressed, team, repo, rule, severity } = target;
  const query = narrow(whole, { team, repo, rule, severity });
  const now =
    measure === "findings"
      ? leftLine({ remaining: value ?? 0, suppressed }, query)
      : [(measure === "score" ? formatScore : formatDensity)(value)];
  return {
    title: [`${targetTitle(target)}, by ${formatDate(target.due)}`],
    figure: STATUSES[target.status],
    details: [["Now ", ...now, `. ${outlook(target)}`]],
  };
}
