import { groupsOf, sumOf } from "../../lib/lists";
import type { StoredRule } from "../../prisma/store/history/formats";
import { packageOf } from "../model/history";
import type { CommitRef, Edit } from "./activity";
import type { PricedActivity } from "./prices";
import { trendOf } from "./standing";

/** Findings that came and went, and what that did to the scope's score. */
export interface Effect {
  introduced: number;
  fixed: number;
  removed: number;
  points: number;
}

export type CommitEffect = CommitRef & Effect;

interface Move extends Effect {
  repository: string;
  /** Those that pushed it most in its direction, and how many did. */
  commits: CommitEffect[];
  commitCount: number;
}

export type RuleMove = Move & { rule: string; summary: string };
export type PackageMove = Move & { package: string; rules: string[] };

/** The largest moves each way. */
export interface Moves<Item> {
  regressions: Item[];
  wins: Item[];
}

/** Bringing every open finding of a rule into line. */
export interface Fix {
  rule: string;
  summary: string;
  violations: number;
  points: number;
  /** The largest gain first. */
  repositories: { name: string; violations: number; points: number }[];
}

const MOST_MOVES = 5;
const MOST_COMMITS = 3;
const MOST_FIXES = 3;
/** Far below what any page shows; what cancels out leaves less. */
const NO_POINTS = 1e-9;

type PricedEdit = Edit & Effect;

/** A repository's own rule is not the rule of the same id elsewhere. */
export function ruleKey(rule: StoredRule, repository: string): string {
  return rule.local ? `${repository}/${rule.id}` : rule.id;
}

export const netFindings = ({ introduced, fixed, removed }: Omit<Effect, "points">): number =>
  introduced - fixed - removed;

function effectOf(edits: readonly PricedEdit[]): Effect {
  const total = (field: keyof Effect): number => sumOf(edits, (edit) => edit[field]);
  const points = Math.abs(total("points")) < NO_POINTS ? 0 : total("points");
  return { introduced: total("introduced"), fixed: total("fixed"), removed: total("removed"), points };
}

/** 1 for the better and −1 for the worse. Rules outside the score go by their count; an even trade is 0. */
export function directionOf(effect: Effect): number {
  const net = netFindings(effect);
  return net === 0 ? trendOf(effect.points) : Math.sign(effect.points || -net);
}

function ranked<Item extends Effect>(items: readonly Item[], direction: number): Item[] {
  return items
    .filter((item) => directionOf(item) === direction)
    .sort((a, b) => direction * (b.points - a.points || netFindings(a) - netFindings(b)));
}

/** The commits that moved things in a direction, the furthest first. */
export function commitsBehind(edits: readonly PricedEdit[], direction: number): CommitEffect[] {
  const commits = groupsOf(edits, ({ commit }) => commit).map((own) => ({
    ...own[0].commit,
    ...effectOf(own),
  }));
  return ranked(commits, direction);
}

function movesBy<Label>(
  activities: readonly PricedActivity[],
  keyOf: (edit: Edit) => string,
  labelOf: (edits: [Edit, ...Edit[]]) => Label,
): Moves<Move & Label> {
  const moves = activities.flatMap(({ part, edits, priceInWeek }) => {
    const priced = edits.map((edit) => ({ ...edit, points: -netFindings(edit) * priceInWeek(edit.rule) }));
    return groupsOf(priced, keyOf).map((group) => {
      const effect = effectOf(group);
      const commits = commitsBehind(group, directionOf(effect));
      const behind = { commits: commits.slice(0, MOST_COMMITS), commitCount: commits.length };
      return { ...labelOf(group), repository: part.repository.name, ...effect, ...behind };
    });
  });
  return { regressions: ranked(moves, -1).slice(0, MOST_MOVES), wins: ranked(moves, 1).slice(0, MOST_MOVES) };
}

export function ruleMoves(activities: readonly PricedActivity[]): Moves<RuleMove> {
  return movesBy(
    activities,
    ({ rule }) => rule.id,
    ([{ rule }]) => ({ rule: rule.id, summary: rule.summary }),
  );
}

export function packageMoves(activities: readonly PricedActivity[]): Moves<PackageMove> {
  return movesBy(
    activities,
    ({ path }) => packageOf(path),
    (edits) => ({ package: packageOf(edits[0].path), rules: [...new Set(edits.map(({ rule }) => rule.id))] }),
  );
}

/** The rules whose open findings cost the score most. */
export function bestFixes(activities: readonly PricedActivity[]): Fix[] {
  const open = activities.flatMap(({ part, after, priceNow }) =>
    part.rollup.rules.flatMap((rule, index) => {
      const violations = after[index]?.[1] ?? 0;
      const points = violations > 0 ? violations * priceNow(rule) : 0;
      return points > NO_POINTS ? [{ rule, name: part.repository.name, violations, points }] : [];
    }),
  );
  const mostPoints = (a: { points: number }, b: { points: number }): number => b.points - a.points;
  const fixes = groupsOf(open, ({ rule, name }) => ruleKey(rule, name)).map((places) => ({
    rule: places[0].rule.id,
    summary: places[0].rule.summary,
    violations: sumOf(places, ({ violations }) => violations),
    points: sumOf(places, ({ points }) => points),
    repositories: places.map(({ rule, ...place }) => place).sort(mostPoints),
  }));
  return fixes.sort(mostPoints).slice(0, MOST_FIXES);
}
