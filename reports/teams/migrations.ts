import { groupsOf, sumOf } from "../../lib/lists";
import type { StoredRule } from "../../prisma/store/history/formats";
import type { Week } from "../model/calendar";
import type { Estate, Part } from "../model/subject";
import type { Activity } from "./activity";
import { type CommitEffect, commitsBehind, ruleKey } from "./moves";
import { project, type Projection } from "./projection";
import { pointBefore } from "./series";
import { likeForLike } from "./standing";

export interface Remainder {
  name: string;
  remaining: number;
}

/** A rule with a due date, and how its findings are going down. */
export interface Migration extends Projection {
  rule: string;
  summary: string;
  due: string;
  remaining: number;
  /** Oldest first. */
  burnDown: { week: string; remaining: number | null }[];
  /** Those with something left, the most first. A file with several owners counts for each. */
  teams: Remainder[];
  repositories: Remainder[];
  /** The commits of the last four weeks that added most to it, and how many added to it. */
  addedBy: CommitEffect[];
  addedByCount: number;
}

const MOST_COMMITS = 5;

/** One rule with a due date in one part. */
interface Front {
  key: string;
  rule: StoredRule;
  part: Part;
  remainingAt(week: Week): number | undefined;
}

const migrationKey = (rule: StoredRule, repository: string): string =>
  `${ruleKey(rule, repository)} ${rule.due}`;

function frontsOf(part: Part): Front[] {
  return part.rollup.rules
    .filter(({ due }) => due)
    .map((rule, index) => ({
      key: migrationKey(rule, part.repository.name),
      rule,
      part,
      remainingAt: (week) => pointBefore(part.totals.series, week.end)?.remaining[index],
    }));
}

function mostFirst(remainders: Remainder[]): Remainder[] {
  return remainders.filter(({ remaining }) => remaining > 0).sort((a, b) => b.remaining - a.remaining);
}

interface Inputs {
  parts: readonly Part[];
  teams: readonly Estate[];
  weeks: readonly Week[];
  /** Without them, no commits are named. */
  activities: readonly Activity[];
}

/** The migrations that touch some parts: those at risk first, then by due date. */
export function migrationsOf({ parts, teams, weeks, activities }: Inputs): Migration[] {
  const week = weeks.at(-1) as Week;
  const teamFronts = teams.map(({ scope, parts: own }) => ({
    name: scope.name,
    fronts: own.flatMap(frontsOf),
  }));
  const edits = activities.flatMap(({ migrationEdits }) => migrationEdits);
  const leftOf = (fronts: Front[]): number => sumOf(fronts, (front) => front.remainingAt(week) ?? 0);

  const migrations = groupsOf(parts.flatMap(frontsOf), ({ key }) => key).map((fronts): Migration => {
    const { key, rule } = fronts[0];
    const courses = fronts.map((front) => weeks.map(front.remainingAt));
    const counts = likeForLike(courses, weeks.length, (values) => sumOf(values, Number));
    const ownEdits = edits.filter((edit) => migrationKey(edit.rule, edit.commit.repository) === key);
    const addedBy = commitsBehind(
      ownEdits.map((edit) => ({ ...edit, points: 0 })),
      -1,
    );
    return {
      rule: rule.id,
      summary: rule.summary,
      due: rule.due as string,
      remaining: leftOf(fronts),
      ...project(counts, rule.due as string, week),
      burnDown: weeks.map(({ id }, index) => ({ week: id, remaining: counts[index] ?? null })),
      teams: mostFirst(
        teamFronts.map((team) => ({
          name: team.name,
          remaining: leftOf(team.fronts.filter((front) => front.key === key)),
        })),
      ),
      repositories: mostFirst(
        fronts.map((front) => ({ name: front.part.repository.name, remaining: leftOf([front]) })),
      ),
      addedBy: addedBy.slice(0, MOST_COMMITS),
      addedByCount: addedBy.length,
    };
  });
  return migrations
    .filter(({ burnDown }) => burnDown.some(({ remaining }) => remaining))
    .sort((a, b) => Number(b.isAtRisk) - Number(a.isAtRisk) || a.due.localeCompare(b.due));
}
