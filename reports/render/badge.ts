import { makeBadge } from "badge-maker";
import type { Database } from "../../prisma/store/database";
import { formatCount, formatPercent, formatScore } from "../../lib/format";
import { repositoryRow } from "../overview";
import { oneValue, type Query } from "../model/parameters";
import { openRepository } from "../repository/open";
import { knownRule } from "../repository/scope";
import { sum, wholeSpan } from "../model/aggregator";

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

/** An SVG of a repository's newest score. Parameter: rule. */
export async function badge(db: Database, name: string, query: Query): Promise<string> {
  const id = oneValue(query, "rule");
  if (id === undefined) return scoreBadge("idiometer", (await repositoryRow(db, name)).score, formatScore);

  const repository = await openRepository(db, name);
  const { countOnly } = knownRule(repository, id);
  const state = sum(repository.ledger, wholeSpan(repository.ledger), { rule: id });
  if (!countOnly) return scoreBadge(id, state.score(), formatPercent);
  const left = state.total("violations");
  return makeBadge({
    label: id,
    message: `${formatCount(left)} left`,
    color: left === 0 ? "brightgreen" : "orange",
  });
}
