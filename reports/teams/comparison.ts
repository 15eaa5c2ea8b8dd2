import type { Database } from "@/prisma/store/database";
import { findNewSuppressions, type NewSuppressions } from "@/reports/exceptions/new-suppressions";
import { shift, weekAt } from "@/reports/model/calendar";
import { type Figures, figuresOf } from "@/reports/model/figures";
import { reportLink } from "@/reports/model/links";
import { UNOWNED } from "@/reports/model/ownership/team-name";
import { checkRule, followParts } from "@/reports/model/parts";
import { periodOf } from "@/reports/model/period";
import { narrow, type Query } from "@/reports/model/query";
import {
  hasCode,
  loadSubject,
  type ReportSubject,
  type Scope,
  scopeOf,
  teamOf,
  teamsOf,
} from "@/reports/model/subject";
import { periodInfo, type PeriodInfo, type TimeFrame, timeFrameOf } from "./frame";
import { goalTracker } from "./goals";
import { type Migration, migrationsOf } from "./migrations";
import {
  byNeed,
  partFollower,
  type PartHistory,
  periodStats,
  type PeriodStats,
  ROW_WEEKS,
} from "./period-stats";
import { type TargetProgress, targetsOf } from "./targets";
import { verdictOf } from "./verdict";
import { type Warning, warningsOf } from "./warnings";
import { findWeakenings, type ReportedWeakenings } from "./weakenings";

export interface TeamRow extends PeriodStats {
  name: string;
  isUnowned: boolean;
  /** Those in which it has code, or had a change in the period. */
  repositories: string[];
  migrationsAtRisk: number;
  warnings: number;
}

/** The part of a report that reads no findings, and so is quick with thousands of repositories. */
export interface Comparison extends PeriodStats, ReportedWeakenings {
  /** What links are made from. */
  query: Query;
  scope: Scope;
  period: PeriodInfo;
  verdict: string;
  /** The same figures of the period before. */
  previous: Figures & { id: string };
  /** The last week before the period in which a commit changed the subject's code. */
  lastActiveWeek: string | null;
  /** Unless the subject is a team: who needs help most comes first, and unowned code last. */
  teams: TeamRow[];
  /** A team's place in that order. */
  rank: { place: number; of: number } | null;
  newSuppressions: NewSuppressions | null;
  migrations: Migration[];
  targets: TargetProgress[];
  warnings: Warning[];
}

/** A comparison, with what a fuller report goes on from. */
export interface Compared {
  comparison: Comparison;
  frame: TimeFrame;
  /** The time frame of the targets and migrations. */
  goalFrame: TimeFrame;
  subject: ReportSubject;
  histories: PartHistory[];
}

/** A team that exists only as the owner of files deleted long ago is not worth a row. */
function isExtinct(
  { repositories, parts }: ReportSubject,
  { checked, commits }: Pick<Figures, "checked" | "commits">,
): boolean {
  return parts.length === repositories.length && !parts.some(hasCode) && checked + commits === 0;
}

function lastActiveWeek(histories: readonly PartHistory[], { interval }: TimeFrame): string | null {
  const times = histories.map(
    ({ inPeriod: { part, lastEarlierSeq } }) => part.rollup.times[lastEarlierSeq] ?? -Infinity,
  );
  const last = times.reduce((latest, time) => Math.max(latest, time), -Infinity);
  return Number.isFinite(last) ? weekAt(last, interval.zone).id : null;
}

function rankOf(team: string, teams: readonly ReportSubject[], query: Query): Comparison["rank"] {
  const ranked = teams
    .map((each) => ({ each, figures: figuresOf(followParts(each.parts, query)) }))
    .filter(({ each, figures }) => each.subject.team !== UNOWNED && figures.checked + figures.violations > 0)
    .sort((a, b) => byNeed(a.figures, b.figures));
  const place = 1 + ranked.findIndex(({ each }) => each.subject.team === team);
  return place > 0 ? { place, of: ranked.length } : null;
}

/** `whole` is the organisation, or the repository that the query names. */
export async function compare(
  db: Database,
  whole: ReportSubject,
  asked: Query,
  now: number,
): Promise<Compared> {
  const subject = teamOf(whole, asked.subject.team);
  checkRule(subject.parts, asked, reportLink);
  const { team } = subject.subject;
  const frame = timeFrameOf(subject.parts, { ...asked, subject: subject.subject }, now);
  const { query, interval } = frame;
  const historiesOf = partFollower(frame);
  const histories = historiesOf(subject.parts);
  const allTeams = teamsOf(whole);
  const teams = team === undefined ? allTeams : [subject];
  const goals = await goalTracker(db, subject.parts, frame);

  const rows = (team === undefined ? teams : []).flatMap((each): TeamRow[] => {
    const own = historiesOf(each.parts);
    const stats = periodStats(own, frame, ROW_WEEKS);
    if (isExtinct(each, stats)) return [];
    const present = own
      .filter(({ inPeriod }) => inPeriod.commits > 0 || hasCode(inPeriod.part))
      .map(({ inPeriod }) => inPeriod.part);
    return [
      {
        name: each.subject.team ?? "",
        isUnowned: each.subject.team === UNOWNED,
        repositories: [...present, ...each.repositories.filter(({ rollup }) => !rollup)]
          .map(({ repository }) => repository.name)
          .sort(),
        ...stats,
        migrationsAtRisk: migrationsOf(goals, each.parts, []).filter(({ isAtRisk }) => isAtRisk).length,
        warnings: warningsOf(each, frame).length,
      },
    ];
  });
  const before = shift(interval, -1);
  const period = periodInfo(interval, now);
  const { targets, problems } = targetsOf(goals, subject, query.viewer);
  const facts = {
    query,
    scope: scopeOf(query.subject),
    period,
    ...periodStats(histories, frame),
    previous: {
      id: before.id,
      ...figuresOf(followParts(subject.parts, { ...query, period: periodOf(before) })),
    },
    lastActiveWeek: lastActiveWeek(histories, frame),
    teams: rows.sort((a, b) => Number(a.isUnowned) - Number(b.isUnowned) || byNeed(a, b)),
    rank: team === undefined ? null : rankOf(team, allTeams, query),
    migrations: migrationsOf(goals, subject.parts, teams),
    targets,
    newSuppressions: await findNewSuppressions(db, subject.parts, query),
    warnings: [...warningsOf(subject, frame), ...problems],
    ...(await findWeakenings(db, subject.parts, interval)),
  };
  return {
    comparison: { verdict: verdictOf(facts), ...facts },
    frame,
    goalFrame: goals.frame,
    subject,
    histories,
  };
}

export function loadWhole(db: Database, query: Query): Promise<ReportSubject> {
  return loadSubject(db, narrow(query, { team: undefined }));
}

export async function teamComparison(db: Database, query: Query, now = Date.now()): Promise<Comparison> {
  return (await compare(db, await loadWhole(db, query), query, now)).comparison;
}
