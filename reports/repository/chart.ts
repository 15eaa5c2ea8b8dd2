import { DAY } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import type { CommitRow } from "@/prisma/store/reports/histories";
import { metricOf, type SeriesChart, seriesLabel, withAddedSeries } from "@/reports/charts/series";
import { roundScore, scoreChange } from "@/reports/model/score";
import { NO_STATE } from "@/reports/model/state";
import { type ChartData, type ChartPoint, tagRank } from "@/reports/render/chart-data";
import { downsample } from "@/reports/render/downsample";
import { chartOfMetric, valuesOf } from "@/reports/render/series";
import { hasSubpackages, isCountOnly, type OpenRepository, reopen } from "./open";
import { statesOf } from "./trend";

/** A zoom to this many commits or fewer spaces them evenly, so that each can be pointed at. */
const FEW_COMMITS = 120;
const LONGEST_TITLE = 80;

const labelled = (repository: OpenRepository): OpenRepository & { label: string } => ({
  ...repository,
  label: seriesLabel(repository.query, { isAcross: false, hasSubpackages: hasSubpackages(repository) }),
});

function axisOf({ range, history: { times }, query: { period } }: OpenRepository): ChartData["axis"] {
  const count = range.to - range.from + 1;
  const duration = (times[range.to] ?? 0) - (times[range.from] ?? 0);
  const isZoomed = [period.start, period.end].some((bound) => bound && "sha" in bound);
  return count > 0 && (duration < 2 * DAY || (isZoomed && count <= FEW_COMMITS)) ? "commits" : "time";
}

export async function chartOf(repository: OpenRepository): Promise<SeriesChart> {
  const { history, range, query } = repository;
  const { all: series, ...choice } = await withAddedSeries(query, labelled(repository), async (other) =>
    other.subject.repo === query.subject.repo ? labelled(reopen(repository, other)) : undefined,
  );
  const metric = metricOf(query, series.length, !isCountOnly(repository));
  const trends = series.map(statesOf);
  const [states = []] = trends;

  const outlineOf = ({ seq, time }: CommitRow): ChartPoint => {
    const values: ChartPoint["values"] = [];
    for (const trend of trends) values.push(...valuesOf(trend[seq], metric));
    return { seq, time, values };
  };
  // Most points are dropped, so only those that stay are told about their commits.
  const described = (point: ChartPoint): ChartPoint => {
    const { seq, sha, time, subject, title } = history.commits[point.seq!]!;
    const [before = null] = valuesOf(states[seq - 1], metric);
    const { checked, violations } = states[seq] ?? NO_STATE;
    // One that was moved to an end of the axis is no step.
    const change = point.time === time ? roundScore(scoreChange(before, point.values[0] ?? null)) : null;
    return {
      ...point,
      sha,
      subject: (title ?? subject).slice(0, LONGEST_TITLE),
      change,
      checked,
      violations,
    };
  };
  const axis = axisOf(repository);
  // The commit before the range gives the state that the range starts from.
  const points = history.commits.slice(Math.max(0, range.from - 1), range.to + 1).map(outlineOf);
  const [first, last] = [points[0], points.at(-1)];
  if (axis === "time" && last && last.time < range.end) points.push({ ...last, time: range.end });
  if (axis === "time" && first && first.time < range.start) points[0] = { ...first, time: range.start };

  const tags = history.tags.filter(({ seq }) => seq >= range.from && seq <= range.to);
  return {
    ...chartOfMetric(
      metric,
      series.map(({ label }) => label),
    ),
    ...choice,
    metric,
    axis,
    points: downsample(points, axis).map(described),
    tags: groupsOf(tags, ({ seq }) => seq).map((own) => {
      const { name, seq } = own.reduce((a, b) => (tagRank(b.name) < tagRank(a.name) ? b : a));
      return { name, others: own.length - 1, seq, time: history.times[seq] ?? 0 };
    }),
  };
}
