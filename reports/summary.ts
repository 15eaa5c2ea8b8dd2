import type { Database } from "../prisma/store/database";
import type { RuleTerms, StoredPolicy, StoredRule } from "../prisma/store/history/formats";
import { changesIn, commitsIn, historyHead, type ChangeRow } from "../prisma/store/history/read";
import {
  dropSummary,
  ruleSummaries,
  saveSummary,
  shownHistoryId,
  summaryOf,
} from "../prisma/store/reports/summaries";
import type { RuleSummary, Summary } from "../prisma/store/reports/summaries";
import { basisOf } from "./basis";
import { slicesOf } from "./model/history";
import { PRESET_NAMES, presetStart, sparklineTimes, startOfWeek, type Preset } from "./model/presets";
import { roundScore, scoreChange, startingAt } from "./model/score";
import { Tally } from "./model/counters";

export interface RangeSummary {
  change: number | null;
  sparkline: (number | null)[];
}

export type RangeSummaries = Record<Preset, RangeSummary>;
export type RuleWeek = [weekStart: number, checked: number, violations: number];
type Step = [time: number, score: number | null];

/** A summary that can take further commits. */
class Summariser {
  readonly state: Tally;
  readonly steps: Step[];
  private readonly positions: Map<string, number>;
  private readonly weeks: RuleWeek[][];
  headTime: number;

  constructor(
    private readonly rules: readonly StoredRule[],
    old?: Summary,
    oldRules: readonly RuleSummary[] = [],
  ) {
    this.state = new Tally(rules);
    this.steps = JSON.parse(old?.scores ?? "[]") as Step[];
    this.headTime = old?.headTime ?? 0;
    this.positions = new Map(rules.map((rule, index) => [rule.id, index]));
    this.weeks = rules.map(({ id }, index) => {
      const stored = oldRules.find((candidate) => candidate.rule === id);
      if (stored) this.state.add(index, [stored.checked, stored.violations, stored.suppressed]);
      return JSON.parse(stored?.weeks ?? "[]") as RuleWeek[];
    });
  }

  addChange(change: ChangeRow): void {
    const byRule = JSON.parse(change.terms) as RuleTerms;
    for (const id in byRule) {
      const position = this.positions.get(id);
      if (position !== undefined) this.state.add(position, byRule[id] ?? []);
    }
  }

  endCommit(time: number): void {
    this.headTime = time;
    const score = this.state.score();
    if (score !== this.steps.at(-1)?.[1]) this.steps.push([time, score]);
    const week = startOfWeek(time);
    this.weeks.forEach((weeks, index) => {
      const checked = this.state.of(index, "checked");
      const violations = this.state.of(index, "violations");
      if (weeks.at(-1)?.[0] === week) weeks.pop();
      const last = weeks.at(-1);
      if (checked !== (last?.[1] ?? 0) || violations !== (last?.[2] ?? 0))
        weeks.push([week, checked, violations]);
    });
  }

  ruleRows(repositoryId: number): RuleSummary[] {
    return this.rules.map((rule, index) => ({
      repositoryId,
      rule: rule.id,
      definition: JSON.stringify(rule),
      checked: this.state.of(index, "checked"),
      violations: this.state.of(index, "violations"),
      suppressed: this.state.of(index, "suppressed"),
      weeks: JSON.stringify(this.weeks[index]),
    }));
  }
}

function summariseRange(steps: readonly Step[], start: number, end: number): RangeSummary {
  const carriedIn = steps.findLastIndex(([time]) => time < start);
  const shown = steps.slice(Math.max(0, carriedIn));
  const first = shown.find(([, score]) => score !== null)?.[1] ?? null;
  const sparkline = sparklineTimes(Math.max(start, steps[0]?.[0] ?? end), end).map((moment, index) => {
    const step = index === 0 ? shown[0] : shown.findLast(([time]) => time <= moment);
    return roundScore(step?.[1] ?? null);
  });
  return { change: scoreChange(first, steps.at(-1)?.[1] ?? null), sparkline: startingAt(first, sparkline) };
}

/** Brings a repository's summary up to its history. Where that has only grown, it reads just the new commits. */
export async function refreshSummary({
  db,
  repositoryId,
}: {
  db: Database;
  repositoryId: number;
}): Promise<void> {
  const historyId = await shownHistoryId(db, repositoryId);
  const head = historyId === null ? null : await historyHead(db, historyId);
  const old = await summaryOf(db, repositoryId);
  if (!head?.headSha) return old ? dropSummary(db, repositoryId) : undefined;

  const holds = old && old.commits <= head.commits && old.basis === (await basisOf(db, head, old.commits));
  if (holds && old.commits === head.commits) return;
  const oldRules = holds ? await ruleSummaries(db, { repositoryId }) : [];
  const { rules } = JSON.parse(head.policy) as StoredPolicy;
  const summariser = new Summariser(rules, holds ? old : undefined, oldRules);
  for (const span of slicesOf(holds ? old.commits : 0, head.commits)) {
    const changes = await changesIn(db, head.id, span);
    let next = 0;
    for (const { seq, time } of await commitsIn(db, head.id, span)) {
      for (let change = changes[next]; change?.seq === seq; change = changes[++next])
        summariser.addChange(change);
      summariser.endCommit(time);
    }
  }

  const { state, steps, headTime } = summariser;
  const ranges = PRESET_NAMES.map((preset) => [
    preset,
    summariseRange(steps, presetStart(preset, headTime), headTime),
  ]);
  const summary: Summary = {
    repositoryId,
    basis: await basisOf(db, head, head.commits),
    commits: head.commits,
    headSha: head.headSha,
    headTime,
    score: state.score(),
    sites: state.sites(),
    checked: state.total("checked"),
    violations: state.total("violations"),
    suppressed: state.total("suppressed"),
    ranges: JSON.stringify(Object.fromEntries(ranges)),
    scores: JSON.stringify(steps),
  };
  const isChanged = ({ rule, weeks, suppressed }: RuleSummary): boolean =>
    !oldRules.some(
      (stored) => stored.rule === rule && stored.weeks === weeks && stored.suppressed === suppressed,
    );
  const ruleIds = rules.map((rule) => rule.id);
  await saveSummary(db, summary, summariser.ruleRows(repositoryId).filter(isChanged), ruleIds);
}
