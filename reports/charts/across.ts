import type { Database } from "@/prisma/store/database";
import { samplesOf } from "@/reports/model/figures";
import { followParts, type PartSeries } from "@/reports/model/parts";
import type { Query } from "@/reports/model/query";
import type { State } from "@/reports/model/state";
import type { Part } from "@/reports/model/subject";
import { computeSeries } from "@/reports/model/time-series";
import { chartOfMetric, valuesOf } from "@/reports/render/series";
import { hasSubpackages, openRepository } from "@/reports/repository/open";
import { metricOf, type SeriesChart, seriesLabel, withAddedSeries } from "./series";

interface Sampled {
  label: string;
  states: readonly (State | null)[];
}

interface Source {
  /** Those of the query's subject. */
  parts: readonly Part[];
  times: readonly number[];
  /** The page's own series, sampled at those times. */
  own: readonly PartSeries[];
}

async function sample(db: Database, query: Query, { parts, times }: Source): Promise<Sampled | undefined> {
  const { repo } = query.subject;
  const chosen = repo === undefined ? parts : parts.filter(({ repository }) => repository.name === repo);
  if (query.filter.package === undefined) {
    const allSeries = followParts(chosen, query, times);
    const label = seriesLabel(query, { isAcross: true });
    return allSeries.length > 0 ? { label, states: samplesOf(allSeries) } : undefined;
  }
  if (repo === undefined || chosen.length === 0) return undefined;
  // Rollups know no packages, so this reads the repository's history.
  const repository = await openRepository(db, query);
  return {
    label: seriesLabel(query, { isAcross: true, hasSubpackages: hasSubpackages(repository) }),
    states: samplesOf([computeSeries(repository.selection, repository.range, times)]),
  };
}

/** A chart of many repositories together, at evenly spaced times. */
export async function chartAcross(db: Database, query: Query, source: Source): Promise<SeriesChart> {
  const { times, own } = source;
  const first: Sampled = { label: seriesLabel(query, { isAcross: true }), states: samplesOf(own) };
  const { all, ...choice } = await withAddedSeries(query, first, (other) => sample(db, other, source));
  const hasScore = own.some(({ rules }) => rules.some(({ countOnly }) => !countOnly));
  const metric = metricOf(query, all.length, hasScore);
  const points = first.states.map((state, index) => ({
    time: times[index] ?? 0,
    values: all.flatMap(({ states }) => valuesOf(states[index], metric)),
    checked: state?.checked,
    violations: state?.violations,
  }));
  const labels = all.map(({ label }) => label);
  return { ...chartOfMetric(metric, labels), ...choice, metric, axis: "time", points };
}
