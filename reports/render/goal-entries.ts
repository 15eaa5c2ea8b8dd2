import { formatCount, formatDate, formatDensity, formatScore, plural } from "@/lib/format";
import type { Target } from "@/lib/targets";
import { chartsLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import { narrow, type Query, type Subject } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import type { Comparison } from "@/reports/teams/comparison";
import { byRisk, type Migration, type Remainder } from "@/reports/teams/migrations";
import { type MigrationStatus, type Projection, RATE_WEEKS } from "@/reports/teams/projection";
import type { TargetProgress } from "@/reports/teams/targets";
import {
  type CommitNamer,
  countOf,
  type Entry,
  type Figure,
  type Line,
  plainSummary,
  shortLine,
  shortList,
  type WeeklyTrend,
} from "./lines";

const STATUSES: Record<MigrationStatus, Figure> = {
  overdue: { text: "overdue", tone: "bad" },
  "not-converging": { text: "stalled", tone: "bad" },
  late: { text: "will be late", tone: "bad" },
  "too-early": { text: "too early to say", tone: "plain" },
  "on-track": { text: "on track", tone: "good" },
  done: { text: "done", tone: "good" },
};

const MOST_PLACES = 10;

function outlook({ status, ratePerWeek: rate, projectedFinish }: Projection): string {
  if (status === "done" || rate === null) return "";
  if (projectedFinish) return ` At this pace it finishes on ${formatDate(projectedFinish)}.`;
  if (status === "too-early") return "";
  if (Math.abs(rate) < 1e-9) return ` No progress in ${RATE_WEEKS} weeks.`;
  return rate < 0 ? ` It got worse over ${RATE_WEEKS} weeks.` : " At this pace it does not finish.";
}

/** "9 open", or "9 open and 2 suppressed". Each count opens its own list. */
function leftLine(
  { remaining, suppressed }: Pick<Remainder, "remaining" | "suppressed">,
  query: Query,
): Line {
  const hidden =
    suppressed > 0 ? [" and ", countOf(suppressed, "suppressed", query, { state: "silenced" })] : [];
  return [countOf(remaining - suppressed, "open", query), ...hidden];
}

/** A target or a migration, in words. */
interface WordedGoal extends Projection {
  due: string;
  title: Line;
  /** How much is left. */
  value: Line;
  /** The teams that will miss the due date. */
  behind: string[];
  trend: WeeklyTrend;
  /** What only the details say. */
  more(nameCommit: CommitNamer): Pick<Entry, "details" | "commits">;
}

function wordMigration(migration: Migration, whole: Query): WordedGoal {
  const { rule, due, onlyIn, teams, repositories, addedBy, addedByCount, burnDown } = migration;
  const query = narrow(whole, { rule, severity: undefined, repo: onlyIn ?? whole.subject.repo });
  const listed = (title: string, field: keyof Subject, places: Remainder[]): Line[] => {
    const lineOf = (place: Remainder): Line => [
      `${place.name} `,
      ...leftLine(place, narrow(query, { [field]: place.name })),
    ];
    return places.length > 0 && query.subject[field] === undefined
      ? [[`${title}: `, ...shortLine(places, lineOf, MOST_PLACES), "."]]
      : [];
  };
  const behind = query.subject.team === undefined ? teams.filter(({ isAtRisk }) => isAtRisk) : [];
  return {
    ...migration,
    title: [
      "Clear ",
      { label: rule, href: chartsLink(query) },
      `${onlyIn ? ` in ${onlyIn}` : ""} by ${formatDate(due)}`,
    ],
    value: leftLine(migration, query),
    behind: behind.map(({ name }) => name),
    trend: { goal: 0, weeks: burnDown.map(({ week, remaining }) => ({ week, value: remaining })) },
    more: (nameCommit) => ({
      details: [
        [plainSummary(migration)],
        ...listed("By team", "team", teams),
        ...listed("By repository", "repo", repositories),
        ...(addedByCount > 0
          ? [[`${plural(addedByCount, "commit")} added to it in ${RATE_WEEKS} weeks.`]]
          : []),
      ],
      commits: addedBy.flatMap((commit) => nameCommit(commit, query)),
    }),
  };
}

export function targetTitle({ measure, goal, team, repo, rule, severity }: Omit<Target, "local">): string {
  const kind = [severity, rule].filter(Boolean).join(" ");
  const findings = `${kind} ${goal === 1 ? "finding" : "findings"}`;
  const aim = {
    findings: `${goal === 0 ? "no" : `at most ${formatCount(goal)}`} ${findings}`,
    density: `at most ${goal} ${findings} per 1,000 lines`,
    score: `a ${kind} score of at least ${goal}`,
  }[measure];
  return `${subjectTitle({ team, repo })}: ${aim.replace(/ +/g, " ")}`;
}

function wordTarget(target: TargetProgress, whole: Query): WordedGoal {
  const { measure, goal, value, suppressed, team, repo, rule, severity } = target;
  const query = narrow(whole, { team, repo, rule, severity });
  const figure = measure === "score" ? `Score ${formatScore(value)}` : `Density ${formatDensity(value)}`;
  const counting =
    suppressed > 0 ? [", counting ", countOf(suppressed, "suppressed", query, { state: "silenced" })] : [];
  return {
    ...target,
    title: [`${targetTitle(target)} by ${formatDate(target.due)}`],
    value:
      measure === "findings" ? leftLine({ remaining: value ?? 0, suppressed }, query) : [figure, ...counting],
    behind: [],
    trend: { goal, weeks: target.trend },
    more: () => ({ details: [] }),
  };
}

function statusEntry(goal: WordedGoal): Entry {
  const behind = goal.behind.length > 0 ? ` Behind: ${shortList(goal.behind)}.` : "";
  return {
    title: goal.title,
    figure: STATUSES[goal.status],
    details: [[...goal.value, `.${outlook(goal)}${behind}`]],
  };
}

export function targetEntry(target: TargetProgress, query: Query): Entry {
  return statusEntry(wordTarget(target, query));
}

/** Those at risk first. A current report has them as of today, so their links carry no period. */
function wordGoals({ query: asked, period, migrations, targets }: Comparison): WordedGoal[] {
  const query = period.isCurrent ? { ...asked, period: parsePeriod({}) } : asked;
  return [
    ...targets.map((target) => wordTarget(target, query)),
    ...migrations.map((migration) => wordMigration(migration, query)),
  ].sort(byRisk);
}

/** Whether each goal is on time. An older report has none, since its goals may have been set later. */
export function goalStatusEntries(report: Comparison): Entry[] {
  return report.period.isCurrent ? wordGoals(report).map(statusEntry) : [];
}

/** Each goal with its chart, and with what is left where. */
export function goalDetailEntries(report: Comparison, nameCommit: CommitNamer): Entry[] {
  const { isCurrent, to } = report.period;
  return wordGoals(report).map((goal) => {
    const entry = isCurrent
      ? statusEntry(goal)
      : { title: goal.title, details: [[...goal.value, ` on ${formatDate(to)}.`]] };
    const { details, commits } = goal.more(nameCommit);
    return { ...entry, details: [...entry.details, ...details], commits, trend: goal.trend };
  });
}
