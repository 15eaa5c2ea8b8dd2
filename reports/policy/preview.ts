// What a draft of the organisation's policy would change. Browsers load this file too.

import { formatCount, plural } from "@/lib/format";
import { groupsOf, sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import { teamKey } from "@/reports/model/ownership/team-name";

/** Open findings under the policy in force and under the draft. */
export interface Shift {
  name: string;
  before: number;
  after: number;
}

/** With the number of the draft's findings that `fix` can fix. */
export interface FixableShift extends Shift {
  fixable: number;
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

export interface RuleEffect extends FixableShift {
  summary: string;
  /** "same" where only what all rules share differs, such as `exclude` or `teams`. */
  change: "new" | "changed" | "removed" | "same";
  /** Under the draft. A custom rule matches what it avoids; a built-in one, any site. */
  matches: number;
  /** A file that several teams own counts for each. */
  teams: FixableShift[];
  samples: Sample[];
}

/** A rule's open findings at the end of each month, such as "2026-05", in which it had a commit. */
export type RuleHistories = Record<string, Record<string, number>>;

export interface RepositoryEffect {
  name: string;
  rules: RuleEffect[];
  /** Sentences on what changes besides findings. */
  settings: string[];
  history?: RuleHistories;
  /** Only a custom rule can match nothing because of a typo. */
  customRules?: string[];
}

export interface Preview {
  /** The tips come first, and then the histories. `done` of `total` repositories are through that phase. */
  phase: "tips" | "history" | "done";
  done: number;
  total: number;
  /** Why it ended before it was done. */
  stopped: string | null;
  /** These three list only what changes, and count only the rules that the draft touches. */
  rules: (RuleEffect & { history: number[] })[];
  teams: FixableShift[];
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

export function teamTotals(shifts: readonly FixableShift[]): FixableShift[] {
  return groupsOf(shifts, ({ name }) => teamKey(name)).map((group) => ({
    ...totalOf(group[0].name, group),
    fixable: sumOf(group, ({ fixable }) => fixable),
  }));
}

function changed<Row extends Shift>(shifts: readonly Row[]): Row[] {
  return shifts.filter(({ before, after }) => before !== after).sort(bySize);
}

/** Whether a rule gains, loses or moves any finding at the newest commits. */
const changesFindings = ({ before, after, samples, teams }: RuleEffect): boolean =>
  before !== after || samples.length > 0 || teams.length > 0;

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
    teams: changed(teamTotals(group.flatMap(({ teams }) => teams))),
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
    .map((rule) => ({ ...rule, history: historyOf(rule.name, effects, months) }));
  const custom = new Set(effects.flatMap(({ customRules = [] }) => customRules));
  const idle = rules.filter(
    ({ name, change, matches }) => custom.has(name) && matches === 0 && ["new", "changed"].includes(change),
  );
  // A new rule that finds nothing today may still have a history to show.
  const hasPast = ({ change, history }: Preview["rules"][number]): boolean =>
    change === "new" && history.some((count) => count > 0);
  const teams = teamTotals(effects.flatMap((effect) => effect.rules.flatMap((rule) => rule.teams)));
  return {
    ...progress,
    rules: rules.filter((rule) => changesFindings(rule) || hasPast(rule)).sort(bySize),
    teams: changed(teams),
    repositories: changed(effects.map(({ name, rules }) => totalOf(name, rules))),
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

/** "12 of 30 (40%)". */
export function formatFixable({ after, fixable }: FixableShift): string {
  if (fixable === 0) return "–";
  return `${formatCount(fixable)} of ${formatCount(after)} (${Math.floor((100 * fixable) / after) || "<1"}%)`;
}

export interface DecisionRow extends FixableShift {
  rule: Preview["rules"][number];
  /** Null on the row that adds up a rule's teams. */
  team: string | null;
  isFirstOfRule: boolean;
}

/** The table of rule by team. A rule has a row of totals unless one team's row says it all. */
export function decisionRows({ rules }: Preview): DecisionRow[] {
  return rules.filter(changesFindings).flatMap((rule) => {
    const teams = rule.teams.map((team) => ({ ...team, team: team.name }));
    const [only, other] = teams;
    const isWhole = !other && only?.before === rule.before && only.after === rule.after;
    const { name, before, after, fixable } = rule;
    return [...(isWhole ? [] : [{ name, before, after, fixable, team: null }]), ...teams].map(
      (row, index) => ({
        ...row,
        rule,
        isFirstOfRule: index === 0,
      }),
    );
  });
}

/** The whole preview in a sentence. */
export function verdictOf({ repositories, rules, teams, total }: Preview): string {
  if (total === 0) return "The draft is valid. There is no repository to try it on yet.";
  const { before, after } = totalOf("", repositories);
  if (before === after) {
    if (rules.some(({ samples }) => samples.length > 0))
      return "The draft opens as many findings as it closes.";
    return teams.length > 0 ? "The draft moves findings between teams." : "The draft changes no finding.";
  }
  const findings = plural(Math.abs(after - before), "finding");
  return `The draft ${after < before ? "takes away" : "adds"} ${findings}, in ${formatCount(repositories.length)} of ${plural(total, "repository", "repositories")}.`;
}
