// What a draft of the organisation's policy would change. Browsers load this file too.

import { plural } from "@/lib/format";
import { groupsOf, sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import { teamKey } from "@/reports/model/ownership/team-name";

/** Open findings under the policy in force and under the draft. */
export interface Shift {
  name: string;
  before: number;
  after: number;
}

export interface Sample {
  repository: string;
  path: string;
  line: number;
  source: string;
  message: string;
  permalink: string | null;
  /** The policy in force has it, and the draft does not. */
  isGone: boolean;
}

export interface RuleEffect extends Shift {
  summary: string;
  /** "same" where only what all rules share differs, such as `exclude` or `teams`. */
  change: "new" | "changed" | "removed" | "same";
  /** Under the draft. A custom rule matches what it avoids; a built-in one, any site. */
  matches: number;
  fixable: number;
  samples: Sample[];
}

/** A rule's open findings at the end of each month, such as "2026-05", in which it had a commit. */
export type RuleHistories = Record<string, Record<string, number>>;

export interface RepositoryEffect {
  name: string;
  rules: RuleEffect[];
  teams: Shift[];
  /** Sentences on what changes besides findings. */
  settings: string[];
  history?: RuleHistories;
}

export interface Preview {
  /** The tips come first, and then the histories. `done` of `total` repositories are through that phase. */
  phase: "tips" | "history" | "done";
  done: number;
  total: number;
  /** Why it ended before it was done. */
  stopped: string | null;
  /** These three count only the rules that the draft touches. */
  rules: (RuleEffect & { history: number[] })[];
  teams: Shift[];
  repositories: Shift[];
  /** What each rule's `history` runs over. Empty until every history is known. */
  months: string[];
  settings: string[];
  warnings: string[];
}

export const MOST_SAMPLES = 5;

const bySize = (a: Shift, b: Shift): number =>
  Math.abs(b.after - b.before) - Math.abs(a.after - a.before) || compareText(a.name, b.name);

function totalOf(name: string, shifts: readonly Shift[]): Shift {
  return { name, before: sumOf(shifts, ({ before }) => before), after: sumOf(shifts, ({ after }) => after) };
}

export function teamTotals(shifts: readonly Shift[]): Shift[] {
  return groupsOf(shifts, ({ name }) => teamKey(name)).map((group) => totalOf(group[0].name, group));
}

function monthsOf(effects: readonly RepositoryEffect[]): string[] {
  const known = effects.flatMap(({ history = {} }) => Object.keys(Object.values(history)[0] ?? {}));
  return [...new Set(known)].sort();
}

/** A repository counts as it last stood. */
function historyOf(rule: string, effects: readonly RepositoryEffect[], months: string[]): number[] {
  const each = effects.flatMap(({ history = {} }) => (Object.hasOwn(history, rule) ? [history[rule]!] : []));
  const standing = each.map(() => 0);
  return (each.length > 0 ? months : []).map((month) => {
    each.forEach((counts, index) => (standing[index] = counts[month] ?? standing[index]!));
    return sumOf(standing, (count) => count);
  });
}

function ruleTotal(group: [RuleEffect, ...RuleEffect[]]): RuleEffect {
  // One from each repository first.
  const samples = Array.from({ length: MOST_SAMPLES }, (_, at) =>
    group.flatMap((own) => own.samples[at] ?? []),
  );
  return {
    ...(group.find(({ change }) => change !== "same") ?? group[0]),
    ...totalOf(group[0].name, group),
    matches: sumOf(group, ({ matches }) => matches),
    fixable: sumOf(group, ({ fixable }) => fixable),
    samples: samples.flat().slice(0, MOST_SAMPLES),
  };
}

function idleWarning({ name, history }: Preview["rules"][number], repositories: number): string {
  const advice = history.some((count) => count > 0)
    ? "It did in the past, so this work may be done already."
    : "Check its spelling, and any limit on its paths or its version of Go.";
  return `The rule ${name} matches nothing in ${plural(repositories, "repository", "repositories")}. ${advice}`;
}

type Progress = Pick<Preview, "phase" | "done" | "total" | "stopped" | "warnings">;

/** Adds up the repositories that have been checked so far. */
export function previewOf(effects: readonly RepositoryEffect[], progress: Progress): Preview {
  const months = progress.phase === "done" ? monthsOf(effects) : [];
  const rules = groupsOf(
    effects.flatMap((effect) => effect.rules),
    ({ name }) => name,
  )
    .map(ruleTotal)
    .filter(({ change, samples }) => change !== "same" || samples.length > 0)
    .map((rule) => ({ ...rule, history: historyOf(rule.name, effects, months) }));
  const idle = rules.filter(({ change, matches }) => matches === 0 && ["new", "changed"].includes(change));
  const touched = (shifts: Shift[]): Shift[] => shifts.filter(({ before, after }) => before + after > 0);
  return {
    ...progress,
    rules: rules.sort(bySize),
    teams: touched(teamTotals(effects.flatMap(({ teams }) => teams))).sort(bySize),
    repositories: touched(effects.map(({ name, rules }) => totalOf(name, rules))).sort(bySize),
    months,
    settings: [...new Set(effects.flatMap(({ settings }) => settings))],
    warnings: [
      ...(progress.phase === "tips" ? [] : idle.map((rule) => idleWarning(rule, effects.length))),
      ...progress.warnings,
    ],
  };
}

/** "+12", "−3", "0". */
export function formatShift({ before, after }: Shift): string {
  return (after - before).toLocaleString("en-US", { signDisplay: "exceptZero" }).replace("-", "−");
}

/** The whole preview in a sentence. */
export function verdictOf({ repositories, rules, teams, total }: Preview): string {
  if (total === 0) return "The draft is valid. There is no repository to try it on yet.";
  const { before, after } = totalOf("", repositories);
  const moved = repositories.filter((each) => each.before !== each.after).length;
  if (moved === 0) {
    if (rules.some(({ samples }) => samples.length > 0))
      return "The draft opens as many findings as it closes.";
    const isReowned = teams.some((team) => team.before !== team.after);
    return isReowned ? "The draft moves findings between teams." : "The draft changes no finding.";
  }
  const findings = plural(Math.abs(after - before), "finding");
  return `The draft ${after < before ? "takes away" : "adds"} ${findings}, in ${moved} of ${plural(total, "repository", "repositories")}.`;
}
