import { groupsOf } from "@/lib/lists";
import type { Database } from "@/prisma/store/database";
import type { StoredRule } from "@/prisma/store/history/formats";
import { flowSpan } from "@/reports/findings/search";
import { filterParts, ruleKey } from "@/reports/model/parts";
import { seqAt } from "@/reports/model/range";
import type { Part, ReportSubject } from "@/reports/model/subject";
import { editsIn } from "./activity";
import { type TimeFrame, trendSpan } from "./frame";
import type { Goal, GoalTracker } from "./goals";
import { type CommitEffect, commitsBehind } from "./moves";
import { type Projection, RATE_WEEKS } from "./projection";

export interface Remainder {
  name: string;
  /** Open and suppressed findings, and the suppressed ones among them. */
  remaining: number;
  suppressed: number;
  /** At its own pace it will miss the due date. */
  isAtRisk: boolean;
}

/** A rule with a due date, and how its findings are going down. */
export interface Migration extends Projection, Omit<Remainder, "name"> {
  rule: string;
  summary: string;
  due: string;
  /** The one repository that it is about, where its rule has another date or meaning elsewhere. */
  onlyIn: string | null;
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

/** One migration for a rule that has one date wherever it is on, and otherwise one for each repository. */
function frontsOf(parts: readonly Part[]): { rule: StoredRule; parts: Part[]; onlyIn: string | null }[] {
  const lists = [...new Set(parts.map(({ rollup }) => rollup.rules))];
  const dated = new Set(lists.flatMap((rules) => rules.filter(({ due }) => due).map(({ id }) => id)));
  const uses =
    dated.size === 0
      ? []
      : parts.flatMap((part) =>
          part.rollup.rules.filter(({ id }) => dated.has(id)).map((rule) => ({ rule, part })),
        );
  return groupsOf(uses, ({ rule, part }) => ruleKey(rule, part)).flatMap(
    (own): ReturnType<typeof frontsOf> => {
      const [{ rule }] = own;
      if (!rule.local && own.every((use) => use.rule.due === rule.due))
        return rule.due ? [{ rule, parts: own.map(({ part }) => part), onlyIn: null }] : [];
      return own
        .filter((use) => use.rule.due)
        .map((use) => ({ rule: use.rule, parts: [use.part], onlyIn: use.part.repository.name }));
    },
  );
}

/** The migrations that touch some parts: those at risk first, then by due date. They name no commits yet. */
export function migrationsOf(
  tracker: GoalTracker,
  all: readonly Part[],
  teams: readonly ReportSubject[],
): Migration[] {
  const migrations = frontsOf(all).map(({ rule, parts, onlyIn }): Migration => {
    const goal: Goal = { measure: "findings", goal: 0, due: rule.due as string, filter: { rule: rule.id } };
    const { values, ...progress } = tracker.progress(parts, goal);
    const repositories = new Set(parts.map(({ repository }) => repository));
    const remainders = (places: { name: string; parts: readonly Part[] }[]): Remainder[] =>
      places
        .map(({ name, parts: own }) => {
          const left = tracker.progress(
            own.filter(({ repository }) => repositories.has(repository)),
            goal,
          );
          return {
            name,
            remaining: left.values.at(-1) ?? 0,
            suppressed: left.suppressed,
            // One with a single week of history has fixed nothing yet, which stalls the whole.
            isAtRisk: left.isAtRisk || (left.status === "too-early" && progress.isAtRisk),
          };
        })
        .filter(({ remaining }) => remaining > 0)
        .sort((a, b) => b.remaining - a.remaining);
    return {
      ...{
        rule: rule.id,
        summary: rule.summary,
        due: goal.due,
        onlyIn,
        remaining: values.at(-1) ?? 0,
        ...progress,
      },
      burnDown: tracker.frame.weeks.map(({ id }, index) => ({ week: id, remaining: values[index] ?? null })),
      teams: remainders(teams.map((team) => ({ name: team.subject.team ?? "", parts: team.parts }))),
      repositories: remainders(parts.map((part) => ({ name: part.repository.name, parts: [part] }))),
      addedBy: [],
      addedByCount: 0,
    };
  });
  return migrations.filter(({ burnDown }) => burnDown.some(({ remaining }) => remaining)).sort(byRisk);
}

export function byRisk(a: { isAtRisk: boolean; due: string }, b: { isAtRisk: boolean; due: string }): number {
  return Number(b.isAtRisk) - Number(a.isAtRisk) || a.due.localeCompare(b.due);
}

/** Names the commits that added to a migration over the weeks from which its rate is taken. */
export async function withAddingCommits(
  db: Database,
  migration: Migration,
  all: readonly Part[],
  frame: TimeFrame,
): Promise<Migration> {
  const parts = all.filter(({ repository }) => (migration.onlyIn ?? repository.name) === repository.name);
  const searched = filterParts(parts, { rule: migration.rule }).map((selection) => {
    const { timeline } = selection;
    const from = seqAt(timeline, frame.weekEnds.at(-1 - RATE_WEEKS) ?? 0) + 1;
    return { ...selection, span: flowSpan(timeline, { from, to: trendSpan(timeline, frame).to }) };
  });
  // A finding that is written suppressed adds to it, and one that loses its suppression was in it already.
  const edits = await editsIn(db, searched, ["introduced", "exempted", "fixed", "removed"]);
  const addedBy = commitsBehind(edits, 1);
  return { ...migration, addedBy: addedBy.slice(0, MOST_COMMITS), addedByCount: addedBy.length };
}
