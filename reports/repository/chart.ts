import { BadParameter } from "../../lib/errors";
import { DAY } from "../../lib/format";
import type { CommitRow } from "../../prisma/store/history/read";
import { allValues, oneOf, type Query } from "../model/parameters";
import type { Range } from "../model/period";
import { roundScore } from "../model/score";
import { type ChartData, type ChartPoint, MOST_COMPARED } from "../render/chart-data";
import { thin } from "../render/downsample";
import type { OpenRepository } from "./open";
import { knownPackage, knownRule, type Scope, scopeLabel } from "./scope";
import { NO_READING, type Trend, trendOf, violationsMoved } from "./trend";

/** A zoom to this many commits or fewer spaces them evenly, so that each can be pointed at. */
const FEW_COMMITS = 120;
const LONGEST_SUBJECT = 100;

/** Each `compare=rule:ID` or `compare=package:PATH` is the page's own scope with that part replaced. */
function comparedScopes(repository: OpenRepository, query: Query, base: Scope): Scope[] {
  const values = [...new Set(allValues(query, "compare"))];
  if (values.length > MOST_COMPARED)
    throw new BadParameter("compare", `takes at most ${MOST_COMPARED} series`);
  return values.map((value) => {
    const [, kind, name = ""] = /^(rule|package):(.+)$/s.exec(value) ?? [];
    if (kind === "rule") return { ...base, rule: knownRule(repository, name).id };
    if (kind === "package") return { ...base, package: knownPackage(repository, name), subpackages: false };
    throw new BadParameter("compare", `must be rule:ID or package:PATH, not "${value}"`);
  });
}

function axisOf({ span, isZoomed }: Range, commits: readonly CommitRow[]): ChartData["axis"] {
  const count = span.to - span.from + 1;
  const duration = (commits[span.to]?.time ?? 0) - (commits[span.from]?.time ?? 0);
  return count > 0 && (duration < 2 * DAY || (isZoomed && count <= FEW_COMMITS)) ? "commits" : "time";
}

interface ChartRequest {
  range: Range;
  /** The page's scope, and the part of it that is the first series, with its trend. */
  base: Scope;
  focus: Scope;
  trend: Trend;
}

/** Parameters: compare, metric. */
export function chartOf(
  repository: OpenRepository,
  query: Query,
  { range, base, focus, trend }: ChartRequest,
): ChartData {
  const { ledger } = repository;
  const compared = comparedScopes(repository, query, base);
  const scopes = [focus, ...compared];
  const trends = [trend, ...compared.map((scope) => trendOf(ledger, scope))];
  const hasCountOnly = scopes.some(({ rule }) => rule !== null && knownRule(repository, rule).countOnly);
  const metric = oneOf(query, "metric", ["score", "violations"]);
  const unit = hasCountOnly ? "violations" : (metric ?? "score");

  const pointOf = ({ seq, sha, time, subject }: CommitRow): ChartPoint => {
    const reading = trend.readings[seq] ?? NO_READING;
    return {
      seq,
      sha,
      time,
      subject: subject.slice(0, LONGEST_SUBJECT),
      values: trends.map(({ readings }) => readings[seq]?.[unit] ?? null),
      change: unit === "score" ? reading.change : violationsMoved(reading),
      checked: reading.checked,
      violations: reading.violations,
    };
  };
  const { span, start, end } = range;
  const axis = axisOf(range, ledger.commits);
  // The commit before the range gives the state that the range starts from.
  const points = ledger.commits.slice(Math.max(0, span.from - 1), span.to + 1).map(pointOf);
  const [first, last] = [points[0], points.at(-1)];
  if (axis === "time" && last && last.time < end) points.push({ ...last, time: end, change: null });
  if (axis === "time" && first && first.time < start) points[0] = { ...first, time: start, change: null };

  const tags = ledger.tags.filter(({ seq }) => seq >= span.from && seq <= span.to);
  return {
    unit,
    axis,
    series: scopes.map(scopeLabel),
    points: thin(points, axis).map((point) => ({
      ...point,
      values: point.values.map(roundScore),
      change: roundScore(point.change ?? null),
    })),
    tags: tags.map((tag) => ({ ...tag, time: ledger.commits[tag.seq]?.time ?? 0 })),
  };
}
