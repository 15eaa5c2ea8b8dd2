import { groupsOf, sumOf } from "@/lib/lists";
import { hasWords } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { chartAcross } from "./charts/across";
import type { SeriesChart } from "./charts/series";
import { findNewSuppressions, type NewSuppressions } from "./exceptions/new-suppressions";
import type { TimeSeries, Track } from "./model/time-series";
import { type Figures, figuresOf, type Sparklines, sparklinesOf } from "./model/figures";
import { chartsLink } from "./model/links";
import { type Paged, pageOf } from "./model/parameters";
import { orderOf } from "./model/parse-query";
import { checkRule, commonPresets, extentOf, followParts, type PartSeries } from "./model/parts";
import { parsePeriod, type Period, withUsualPeriod } from "./model/period";
import type { Preset } from "./model/presets";
import type { Query, Viewer } from "./model/query";
import { describeRange, evenTimes, type RangeDescription } from "./model/range";
import { loadSubject, type ReportSubject, teamsOf } from "./model/subject";
import type { RepositoryRollup } from "./model/rollup-cache";
import type { Tracked } from "./model/tracked";
import { mostFindingsFirst } from "./repository/breakdown";
import { type RepositoryStatus, statusOf } from "./repository/status";
import { type Matrix, MATRIX_SIDE, matrixCells } from "./rules/matrix";
import { usagesOf } from "./rules/usage";

const PER_PAGE = 50;
const MATRIX_ROWS = 15;
const CHART_STEPS = 52;

/** The period of a repository's charts and of the API's lists, unless another is asked for. */
export const lastYear = (): Period => parsePeriod({ range: "1y" });

/** A repository in a list. It is read from its rollup, never from its history. */
export interface RepositoryRow extends RepositoryStatus, Omit<Figures, "commits">, Sparklines {
  lastCommitAt: string | null;
}

function rowOf(tracked: RepositoryRollup, allSeries: readonly TimeSeries[], viewer: Viewer): RepositoryRow {
  const time = tracked.rollup?.times.at(-1);
  const lastCommitAt = time === undefined ? null : new Date(time).toISOString();
  return Object.assign(figuresOf(allSeries), sparklinesOf(allSeries), statusOf(tracked, viewer), {
    lastCommitAt,
  });
}

function groupByRepository(allSeries: readonly PartSeries[]): (tracked: Tracked) => PartSeries[] {
  const groups = new Map(
    groupsOf(allSeries, ({ part }) => part.repository).map((own) => [own[0].part.repository, own]),
  );
  return ({ repository }) => groups.get(repository) ?? [];
}

export function rowsOf(
  { repositories }: ReportSubject,
  allSeries: readonly PartSeries[],
  viewer: Viewer,
): RepositoryRow[] {
  const seriesOf = groupByRepository(allSeries);
  return repositories.map((tracked) => rowOf(tracked, seriesOf(tracked), viewer));
}

/** Every repository of the query's subject, by name. */
export async function repositoryRows(db: Database, query: Query): Promise<RepositoryRow[]> {
  const subject = await loadSubject(db, query);
  return rowsOf(subject, followParts(subject.parts, query, evenTimes), query.viewer);
}

const isFailing = ({ repository }: Tracked): boolean =>
  repository.lastError !== null || repository.policyError !== null;

export interface Totals extends Figures {
  repositories: number;
  failing: number;
  /** Those whose first scoring has not ended. They are not included. */
  unscored: number;
}

function totalsOf({ repositories }: ReportSubject, allSeries: readonly TimeSeries[]): Totals {
  return {
    ...figuresOf(allSeries),
    commits: sumOf(repositories, ({ version }) => version?.commits ?? 0),
    repositories: repositories.length,
    failing: repositories.filter(isFailing).length,
    unscored: repositories.filter(({ rollup, repository }) => !rollup && repository.condition !== "empty")
      .length,
  };
}

export async function overviewTotals(db: Database, query: Query): Promise<Totals> {
  const subject = await loadSubject(db, query);
  return totalsOf(subject, followParts(subject.parts, query));
}

/** Each order puts first what most needs attention. */
const ORDERS: Record<string, (figures: Figures, tracked: Tracked) => number> = {
  // Those still filling come first, so that one just added is in sight.
  name: (_, { repository: { lastSyncAt, lastError, paused } }) =>
    Number(lastSyncAt !== null || lastError !== null || paused),
  bugs: ({ severities }) => -severities.bug,
  net: ({ net }) => -net,
  density: ({ density }) => -(density ?? -1),
  violations: ({ violations }) => -violations,
  score: ({ score }) => score ?? Number.MAX_VALUE,
  change: ({ change }) => change ?? Number.MAX_VALUE,
  failing: (_, tracked) => Number(!isFailing(tracked)),
};

/** Those with most findings, against the rules with most. */
function matrixOf(subject: ReportSubject, allSeries: readonly PartSeries[], query: Query): Matrix {
  const violated = usagesOf(allSeries).filter(({ rule, violations }) => violations > 0 && !rule.local);
  const rules = violated
    .sort(mostFindingsFirst)
    .slice(0, MATRIX_SIDE)
    .map(({ rule }) => rule.id);
  const rows =
    query.view.rows === "teams"
      ? teamsOf(subject).map((team) => ({
          name: team.subject.team ?? "",
          own: followParts(team.parts, query),
        }))
      : allSeries.map((series) => ({ name: series.part.repository.name, own: [series] }));
  const findingsIn = ({ own }: (typeof rows)[number]): number => sumOf(own, ({ after }) => after.violations);
  const shared = ({ counters, rules: all }: PartSeries): Track => ({
    counters,
    rules: all.filter(({ local }) => !local),
  });
  const worst = rows
    .filter(({ own }) => own.some(({ after }) => after.checked > 0))
    .sort((a, b) => findingsIn(b) - findingsIn(a));
  return {
    rules,
    rows: worst
      .slice(0, MATRIX_ROWS)
      .map(({ name, own }) => ({ name, cells: matrixCells(own.map(shared), rules) })),
  };
}

/** Those whose name and teams have the words of a search. A team that owns only some files counts too. */
function searchRepositories(subject: ReportSubject, search: string | undefined): RepositoryRollup[] {
  if (!search) return subject.repositories;
  const texts = new Map(subject.repositories.map((tracked) => [tracked, tracked.repository.name]));
  for (const team of teamsOf(subject))
    for (const tracked of team.repositories) texts.set(tracked, `${texts.get(tracked)} ${team.subject.team}`);
  return subject.repositories.filter((tracked) => hasWords(texts.get(tracked) ?? "", search));
}

export interface Overview {
  query: Query;
  range: RangeDescription;
  /** Each preset as the same days for all repositories. */
  presets: Record<Preset, Period>;
  totals: Totals;
  newSuppressions: NewSuppressions | null;
  chart: SeriesChart;
  repositories: Paged<RepositoryRow>;
  matrix: Matrix;
}

export async function overview(db: Database, asked: Query): Promise<Overview> {
  const subject = await loadSubject(db, asked);
  checkRule(subject.parts, asked, chartsLink);
  const presets = commonPresets(subject.parts);
  const query = withUsualPeriod({ ...asked, subject: subject.subject }, () => presets["1y"]);
  const extent = extentOf(subject.parts, query.period);
  const times = evenTimes(extent, CHART_STEPS);
  const allSeries = followParts(subject.parts, query, times);
  const seriesOf = groupByRepository(allSeries);

  const rank = orderOf(query, ORDERS, "name");
  const ranked = searchRepositories(subject, query.view.q)
    .map((tracked) => ({ tracked, rank: rank(figuresOf(seriesOf(tracked)), tracked) }))
    .sort((a, b) => a.rank - b.rank);
  const page = pageOf(ranked, query.view, PER_PAGE);
  return {
    query,
    range: describeRange(query.period, extent),
    presets,
    totals: totalsOf(subject, allSeries),
    newSuppressions: await findNewSuppressions(db, subject.parts, query),
    chart: await chartAcross(db, query, { parts: subject.parts, times, own: allSeries }),
    repositories: {
      ...page,
      items: page.items.map(({ tracked }) => rowOf(tracked, seriesOf(tracked), query.viewer)),
    },
    matrix: matrixOf(subject, allSeries, query),
  };
}
