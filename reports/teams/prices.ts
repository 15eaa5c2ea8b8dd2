import { countersAt } from "@/reports/model/aggregator";
import { type CountedRule, OFFSETS } from "@/reports/model/counters";
import { type PartCourse, selectionOf } from "@/reports/model/parts";
import { baselineOf } from "@/reports/model/range";
import { ScoreSum } from "@/reports/model/score";

/** The points of a subject's score that one finding of a rule costs in one of its parts. */
export type Prices = (rule: CountedRule) => number;

/** With the sites fixed, the score is linear in findings. So costs add up over rules, packages and commits. */
function pricesAt({ rules }: PartCourse, sitesOf: (rule: CountedRule) => number, weight: number): Prices {
  const sum = new ScoreSum();
  for (const rule of rules) sum.add(rule, sitesOf(rule), 0);
  return (rule) => weight * sum.costOfFinding(rule, sitesOf(rule));
}

/** For the findings that are open at the period's end. `allSites` are those of the whole subject. */
export function pricesAtEnd(course: PartCourse, allSites: number): Prices {
  const { cells } = course.counters;
  return pricesAt(
    course,
    ({ at }) => cells[at + OFFSETS.checked]!,
    allSites > 0 ? course.after.sites / allSites : 0,
  );
}

/** For those that came or went in it. Deleted ones are priced among the sites that there were, not the few left. */
export function pricesInPeriod(course: PartCourse, allSites: number): Prices {
  const { part, range, counters, after } = course;
  const before = countersAt(selectionOf(part, course.rules), baselineOf(part.rollup, range));
  const most = (rule: CountedRule): number =>
    Math.max(counters.of(rule, "checked"), before.of(rule, "checked"));
  return pricesAt(course, most, allSites > 0 ? after.sites / allSites : 0);
}
