import { ScoreSum } from "@/lib/score";
import { countersAt } from "@/reports/model/aggregator";
import { type CountedRule, OFFSETS } from "@/reports/model/counters";
import { type PartSeries, selectionOf } from "@/reports/model/parts";
import { baselineOf } from "@/reports/model/range";

/** The points of a subject's score that one finding of a rule costs in one of its parts. */
export type Prices = (rule: CountedRule) => number;

/** With the sites fixed, the score is linear in findings. So costs add up over rules, packages and commits. */
function pricesAt({ rules }: PartSeries, sitesOf: (rule: CountedRule) => number, weight: number): Prices {
  const sum = new ScoreSum();
  for (const rule of rules) sum.add(rule, sitesOf(rule), 0);
  return (rule) => weight * sum.costOfFinding(rule, sitesOf(rule));
}

/** For the findings that are open at the period's end. `allSites` are those of the whole subject. */
export function pricesAtEnd(series: PartSeries, allSites: number): Prices {
  const { cells } = series.counters;
  return pricesAt(
    series,
    ({ at }) => cells[at + OFFSETS.checked]!,
    allSites > 0 ? series.after.sites / allSites : 0,
  );
}

/** For those that came or went in it. Deleted ones are priced among the sites that there were, not the few left. */
export function pricesInPeriod(series: PartSeries, allSites: number): Prices {
  const { part, range, counters, after } = series;
  const before = countersAt(selectionOf(part, series.rules), baselineOf(part.rollup, range));
  const most = (rule: CountedRule): number =>
    Math.max(counters.of(rule, "checked"), before.of(rule, "checked"));
  return pricesAt(series, most, allSites > 0 ? after.sites / allSites : 0);
}
