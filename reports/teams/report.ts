import type { Database } from "../../prisma/store/database";
import { activityOf, type Activity, type Suppression } from "./activity";
import { bestFixes, packageMoves, ruleMoves } from "./moves";
import type { Fix, Moves, PackageMove, RuleMove } from "./moves";
import { byNeed, overviewOf, type Overview, type RepositoryRow } from "./overview";
import { withPrices } from "./prices";
import type { Estate } from "../model/subject";
import { STANDING_WEEKS, standingOf } from "./standing";
import { verdictOf } from "./verdict";
import { weeksUpTo, type Week } from "../model/calendar";

/** The health of a team, a repository or the organisation in one week. Page, CLI and email all show this. */
export interface Report extends Overview {
  repositories: RepositoryRow[];
  rules: Moves<RuleMove>;
  packages: Moves<PackageMove>;
  fixes: Fix[];
  /** The first of those added in the week; `silenced` and `exempted` count them all. */
  suppressions: Suppression[];
  /** Where a repository's policy departs from the organisation's. */
  departures: { repository: string; departures: string[] }[];
}

const TREND_WEEKS = 27;
const MOST_SUPPRESSIONS = 50;

export async function reportOn(db: Database, estate: Estate, week: Week, now: number): Promise<Report> {
  const weeks = weeksUpTo(week, TREND_WEEKS);
  const activities: Activity[] = [];
  for (const part of estate.parts) {
    const activity = await activityOf(db, part, weeks);
    if (activity) activities.push(activity);
  }
  const priced = withPrices(activities);
  const overview = overviewOf(estate, weeks, now, activities);
  const rules = ruleMoves(priced);
  const repositories = estate.parts.map((part) => ({
    name: part.repository.name,
    isWhole: part.fileIds === undefined,
    ...standingOf([part], weeks.slice(-STANDING_WEEKS)),
  }));
  return {
    ...overview,
    verdict: verdictOf(overview, rules),
    repositories: repositories.sort(byNeed),
    rules,
    packages: packageMoves(priced),
    fixes: bestFixes(priced),
    suppressions: activities.flatMap(({ suppressions }) => suppressions).slice(0, MOST_SUPPRESSIONS),
    departures: estate.parts
      .map(({ repository, rollup }) => ({ repository: repository.name, departures: rollup.departures }))
      .filter(({ departures }) => departures.length > 0),
  };
}
