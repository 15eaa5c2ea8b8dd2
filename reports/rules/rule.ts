import { unknownName } from "../../lib/suggest";
import type { Database } from "../../prisma/store/database";
import {
  listRuleDocs,
  newestCommitTime,
  repositoryNames,
  type RuleDoc,
  totalOf,
} from "../../prisma/store/reports/rule-totals";
import { ruleSummaries } from "../../prisma/store/reports/summaries";
import { EMPTY_LEDGER } from "../model/history";
import type { Query } from "../model/parameters";
import { describeRange, type Range, type RangeDescription, readRange } from "../model/period";
import { sparklineTimes, startOfWeek } from "../model/presets";
import { compliance, meanScore, roundScore, scoreChange } from "../model/score";
import type { RuleWeek } from "../summary";
import { definitionOf, ownRuleRows, ruleRow, type RuleRow, ruleRows } from "./list";
import { countsAt, sumWeeks, type WeekPoint } from "./weeks";

/** At the end of the range, with the moves since its start. */
export interface RuleOutcome {
  checked: number;
  violations: number;
  score: number | null;
  change: number | null;
  violationsChange: number;
}

export interface RuleInRepository extends RuleOutcome {
  name: string;
  /** Scores; for a count-only rule, violations. */
  sparkline: (number | null)[];
}

export interface RuleReport {
  rule: RuleRow;
  /** Null for a custom rule. */
  doc: RuleDoc | null;
  range: Omit<RangeDescription, "commits">;
  /** Its `change` is the mean of the repositories' own, so that a new repository is no gain or loss. */
  headline: RuleOutcome;
  /** The week before the range, where there is one, and then every week that ends in it. */
  trend: (WeekPoint & { score: number | null })[];
  /** Most violations first. */
  repositories: RuleInRepository[];
  /** Repositories' own rules of the same id, which are in none of the figures above. */
  namesakes: RuleRow[];
}

export function rulePath(id: string): string {
  return `/rules/${encodeURIComponent(id)}`;
}

/** A range is read against commits. Across repositories, the ends of weeks stand in for them. */
function readWeekRange(points: readonly WeekPoint[], query: Query): Range {
  const commits = points.map(({ time }, seq) => ({ seq, time, sha: "", author: "", subject: "" }));
  return readRange({ ...EMPTY_LEDGER, commits }, query);
}

function outcomeOf(
  weeks: readonly RuleWeek[],
  [before, last]: [number, number],
  countOnly: boolean,
): Omit<RuleInRepository, "name"> {
  const scoreAt = (week: number): number | null => {
    const { checked, violations } = countsAt(weeks, week);
    return countOnly ? null : compliance(checked, violations);
  };
  const firstScored = weeks.find(([start, checked]) => start > before && start <= last && checked > 0)?.[0];
  const counts = countsAt(weeks, last);
  return {
    ...counts,
    score: scoreAt(last),
    change: scoreChange(scoreAt(before) ?? scoreAt(firstScored ?? before), scoreAt(last)),
    violationsChange: counts.violations - countsAt(weeks, before).violations,
    sparkline: sparklineTimes(Math.max(before, Math.min(weeks[0]?.[0] ?? last, last)), last).map((time) =>
      countOnly ? countsAt(weeks, time).violations : roundScore(scoreAt(time)),
    ),
  };
}

function headlineOf(repositories: readonly RuleOutcome[]): RuleOutcome {
  const total = (field: "checked" | "violations" | "violationsChange"): number =>
    repositories.reduce((sum, repository) => sum + repository[field], 0);
  const mean = (field: "score" | "change"): number | null =>
    meanScore(repositories.map((repository) => ({ score: repository[field], sites: repository.checked })));
  return {
    checked: total("checked"),
    violations: total("violations"),
    violationsChange: total("violationsChange"),
    score: mean("score"),
    change: mean("change"),
  };
}

/** One rule across all repositories, week by week. Parameters: range, from, to. */
export async function ruleReport(db: Database, id: string, query: Query): Promise<RuleReport> {
  const doc = (await listRuleDocs(db)).find((candidate) => candidate.id === id);
  const summaries = await ruleSummaries(db, { rule: id });
  if (!doc && summaries.length === 0) {
    const known = (await ruleRows(db)).map((row) => row.id);
    throw unknownName(`There is no rule "${id}".`, id, known, rulePath, {
      label: "All rules",
      href: "/rules",
    });
  }

  const shared = summaries.filter((summary) => !definitionOf(summary).local);
  const rule = ruleRow(id, doc, shared.map(totalOf));
  const courses = shared.map((summary) => JSON.parse(summary.weeks) as RuleWeek[]);
  const points = sumWeeks(courses, await newestCommitTime(db));
  const range = readWeekRange(points, query);
  const { from, to } = range.span;
  const beforeAll = startOfWeek((points[0]?.weekStart ?? 0) - 1);
  const ends: [number, number] = [
    points[from - 1]?.weekStart ?? beforeAll,
    points[to]?.weekStart ?? beforeAll,
  ];

  const names = await repositoryNames(db);
  const repositories = shared
    .map(({ repositoryId }, index) => ({
      name: names.get(repositoryId) ?? "",
      ...outcomeOf(courses[index] ?? [], ends, rule.countOnly),
    }))
    .sort(
      (a, b) => b.violations - a.violations || b.checked - a.checked || a.name.localeCompare(b.name, "en"),
    );
  return {
    rule,
    doc: doc ?? null,
    range: describeRange(range),
    headline: headlineOf(repositories),
    trend: points.slice(Math.max(0, from - 1), to + 1).map((point) => ({
      ...point,
      score: rule.countOnly ? null : compliance(point.checked, point.violations),
    })),
    repositories,
    namesakes: await ownRuleRows(db, shared.length < summaries.length ? [id] : []),
  };
}
