import { makeBadge } from "badge-maker";
import { formatCount, formatPercent, formatScore } from "@/lib/format";
import type { Database } from "@/prisma/store/database";
import { figuresOf } from "@/reports/model/figures";
import { followParts } from "@/reports/model/parts";
import type { Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { openRepository } from "@/reports/repository/open";

/** The lowest score that earns each colour. */
const COLOURS = [
  [95, "brightgreen"],
  [90, "green"],
  [80, "yellowgreen"],
  [70, "yellow"],
  [50, "orange"],
] as const;

function scoreBadge(label: string, score: number | null, format: (score: number) => string): string {
  if (score === null) return makeBadge({ label, message: "no score", color: "lightgrey" });
  const color = COLOURS.find(([least]) => score >= least)?.[1] ?? "red";
  return makeBadge({ label, message: format(score), color });
}

/** An SVG of a repository's newest score, or of one rule's compliance. A partial history has none. */
export async function badge(db: Database, query: Query): Promise<string> {
  const id = query.filter.rule;
  const { parts } = await loadSubject(db, query);
  const allSeries = followParts(parts, query);
  const { score, violations: left } = figuresOf(allSeries);
  if (id === undefined) return scoreBadge("idiometer", score, formatScore);
  // This refuses a rule that the policy lacks.
  if (allSeries.length === 0) await openRepository(db, query);
  if (!allSeries[0]?.rules[0]?.countOnly) return scoreBadge(id, score, formatPercent);
  return makeBadge({
    label: id,
    message: `${formatCount(left)} left`,
    color: left === 0 ? "brightgreen" : "orange",
  });
}
