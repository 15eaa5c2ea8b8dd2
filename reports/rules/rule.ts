import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { listRuleDocs, type RuleDoc } from "@/prisma/store/reports/rule-docs";
import { chartAcross } from "@/reports/charts/across";
import type { SeriesChart } from "@/reports/charts/series";
import { configuredZone, weeksBetween } from "@/reports/model/calendar";
import { samplesOf } from "@/reports/model/figures";
import { rulePath } from "@/reports/model/links";
import { commonPresets, extentOf, followParts } from "@/reports/model/parts";
import { parsePeriod, type Period, withUsualPeriod } from "@/reports/model/period";
import type { Preset } from "@/reports/model/presets";
import type { Query } from "@/reports/model/query";
import { describeRange, evenTimes, type RangeDescription } from "@/reports/model/range";
import type { State } from "@/reports/model/state";
import { loadSubject } from "@/reports/model/subject";
import { mostFindingsFirst, rangeStats, type RangeStats } from "@/reports/repository/breakdown";
import { type RuleRow, ruleRowsOf } from "./list";
import { NO_USAGE } from "./usage";

export interface RuleInRepository extends RangeStats {
  name: string;
}

export interface RuleReport {
  query: Query;
  /** Whether the subject has any scored files. */
  isScored: boolean;
  /** With its counts at the newest commits. */
  rule: RuleRow;
  /** Null for a custom rule. */
  doc: RuleDoc | null;
  range: RangeDescription;
  presets: Record<Preset, Period>;
  headline: RangeStats;
  /** The start of the range, the end of each week in it, and its end. */
  trend: { times: number[]; states: (State | null)[] };
  chart: SeriesChart;
  /** Most findings first. */
  repositories: RuleInRepository[];
  /** Repositories' own rules of the same id, which are in none of the figures above. */
  namesakes: RuleRow[];
}

/** The rule that the query's filter names, across repositories. `usual` is the range if the query has none. */
export async function ruleReport(db: Database, asked: Query, usual: Preset = "all"): Promise<RuleReport> {
  const id = asked.filter.rule ?? "";
  const { parts: all } = await loadSubject(db, asked);
  const docs = await listRuleDocs(db);
  const rows = ruleRowsOf(docs, followParts(all, { ...asked, filter: {}, period: parsePeriod({}) }));
  const named = rows.filter((row) => row.id === id);
  if (!named[0]) {
    throw unknownName(
      `There is no rule "${id}".`,
      id,
      rows.map((row) => row.id),
      rulePath,
      { label: "All rules", href: "/rules" },
    );
  }
  const rule = named.find(({ definedBy }) => definedBy === null) ?? { ...named[0], ...NO_USAGE, score: null };
  const parts = all.filter(({ rollup }) => rollup.rules.some((each) => each.id === id && !each.local));

  const presets = commonPresets(parts);
  const query = withUsualPeriod(asked, () => presets[usual]);
  const extent = extentOf(parts, query.period);
  const weekEnds = weeksBetween(extent.start, extent.end, configuredZone()).map(({ end }) =>
    Math.min(end - 1, extent.end),
  );
  const times = parts.length > 0 ? [extent.start, ...weekEnds] : [];
  const allSeries = followParts(parts, query, evenTimes);
  const weekly = followParts(parts, query, times);
  return {
    query,
    isScored: all.length > 0,
    rule,
    doc: docs.find((doc) => doc.id === id && doc.pack === rule.pack) ?? null,
    range: describeRange(query.period, extent),
    presets,
    headline: rangeStats(allSeries, rule.countOnly),
    trend: { times, states: samplesOf(weekly) },
    chart: await chartAcross(db, query, { parts: all, times, own: weekly }),
    repositories: allSeries
      .map((series) => ({ name: series.part.repository.name, ...rangeStats([series], rule.countOnly) }))
      .sort(mostFindingsFirst),
    namesakes: named.filter(({ definedBy }) => definedBy !== null),
  };
}
