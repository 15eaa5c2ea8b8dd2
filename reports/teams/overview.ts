import type { Activity } from "./activity";
import { migrationsOf, type Migration } from "./migrations";
import { isUnowned, teamEstates, type Estate, type Scope } from "../model/subject";
import { pointBefore } from "./series";
import { STANDING_WEEKS, standingOf, type Standing } from "./standing";
import { verdictOf } from "./verdict";
import { warningsOf, type Warning } from "./warnings";
import { lastEndedWeek, weekAt, weekInfo, weeksUpTo, type Week, type WeekInfo } from "../model/calendar";

export interface TeamRow extends Standing {
  name: string;
  isUnowned: boolean;
  repositories: string[];
  migrationsAtRisk: number;
  warnings: number;
}

export interface RepositoryRow extends Standing {
  name: string;
  /** False where the scope owns only some of its files. */
  isWhole: boolean;
}

/** What can be told of a scope's week from the rollups alone. */
export interface Overview extends Standing {
  scope: Scope;
  week: WeekInfo & { hasEnded: boolean };
  verdict: string;
  /** The last week before this one in which a commit changed the scope's code. */
  lastActiveWeek: string | null;
  /** For the organisation: the steepest fall over four weeks first, and unowned code last. */
  teams: TeamRow[];
  migrations: Migration[];
  warnings: Warning[];
}

/** The week just ended; or this one, where there was nothing to score before it. */
export function usualWeek({ parts }: Estate, now: number, zone: string): Week {
  const ended = lastEndedWeek(now, zone);
  const isNew = parts.length > 0 && !parts.some(({ totals }) => pointBefore(totals.series, ended.end));
  return isNew ? weekAt(now, zone) : ended;
}

/** Who needs help most comes first. */
export function byNeed(a: Standing, b: Standing): number {
  const fall = (standing: Standing): number => Math.round(100 * (standing.change.fourWeeks ?? 0));
  const lacksScore = Number(a.score === null) - Number(b.score === null);
  return lacksScore || fall(a) - fall(b) || (a.score ?? 0) - (b.score ?? 0);
}

/** A team that exists only as the owner of files deleted long ago is not worth a row. */
function isExtinct({ holdings, parts }: Estate, standing: Standing): boolean {
  const hasSites = parts.some(({ totals }) => totals.latest.some(([checked]) => checked > 0));
  return parts.length === holdings.length && !hasSites && standing.score === null && standing.commits === 0;
}

function teamRows(teams: readonly Estate[], weeks: readonly Week[], now: number): TeamRow[] {
  const rows = teams.flatMap((team) => {
    const standing = standingOf(team.parts, weeks);
    if (isExtinct(team, standing)) return [];
    const migrations = migrationsOf({ parts: team.parts, teams: [], weeks, activities: [] });
    return {
      name: team.scope.name,
      isUnowned: isUnowned(team.scope),
      repositories: team.holdings.map(({ repository }) => repository.name),
      ...standing,
      migrationsAtRisk: migrations.filter(({ isAtRisk }) => isAtRisk).length,
      warnings: warningsOf(team, weeks.at(-1) as Week, now).length,
    };
  });
  return rows.sort((a, b) => Number(a.isUnowned) - Number(b.isUnowned) || byNeed(a, b));
}

export function overviewOf(
  estate: Estate,
  weeks: readonly Week[],
  now: number,
  activities: readonly Activity[] = [],
): Overview {
  const { scope, holdings, parts } = estate;
  const week = weeks.at(-1) as Week;
  const teams = scope.kind === "team" ? [estate] : teamEstates(holdings);
  const lastChange = Math.max(
    ...parts.map(({ totals }) => pointBefore(totals.series, week.start)?.time ?? -Infinity),
  );
  const facts = {
    scope,
    week: { ...weekInfo(week), hasEnded: week.end <= now },
    ...standingOf(parts, weeks),
    lastActiveWeek: Number.isFinite(lastChange) ? weekAt(lastChange, week.zone).id : null,
    teams: scope.kind === "organisation" ? teamRows(teams, weeks.slice(-STANDING_WEEKS), now) : [],
    migrations: migrationsOf({ parts, teams, weeks, activities }),
    warnings: warningsOf(estate, week, now),
  };
  return { verdict: verdictOf(facts), ...facts };
}

/** The comparison of teams. It reads no commit, so it stays quick with thousands of repositories. */
export function compareTeams(organisation: Estate, week: Week, now: number): Overview {
  return overviewOf(organisation, weeksUpTo(week, STANDING_WEEKS), now);
}
