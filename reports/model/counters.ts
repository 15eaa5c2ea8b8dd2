import { type StoredRule, TERMS } from "../../prisma/store/history/formats";
import type { Filter } from "./query";
import { ScoreSum } from "./score";
import { emptyState, type State } from "./state";
import type { Timeline } from "./timeline";

export const LINES_CELL = 0;
export const EDITS_CELL = 1;
const FIRST_RULE_CELL = 2;

/** Each rule has a cell for every stored term, and one for its findings in test files. */
const RULE_CELLS = [...TERMS, "inTests"] as const;
export const OFFSETS = Object.fromEntries(RULE_CELLS.map((name, offset) => [name, offset])) as Record<
  (typeof RULE_CELLS)[number],
  number
>;

export interface CountedRule extends StoredRule {
  /** The first of its cells. */
  at: number;
}

export function countedRules(rules: readonly StoredRule[]): CountedRule[] {
  return rules.map((rule, index) => ({ ...rule, at: FIRST_RULE_CELL + index * RULE_CELLS.length }));
}

/** The rules that a filter keeps. One rule alone has its compliance as its score, whatever its weight. */
export function rulesIn(rules: readonly CountedRule[], { rule, severity }: Filter): readonly CountedRule[] {
  const kept = severity ? rules.filter((each) => each.severity === severity) : rules;
  return rule === undefined
    ? kept
    : kept.filter(({ id }) => id === rule).map((only) => ({ ...only, weight: 1 }));
}

/** The sum of the changes to some files, from the first commit on. */
export class Counters {
  readonly cells: Int32Array;
  /** How many commits have changed these files, and the last of them. */
  commits = 0;
  lastSeq = -1;

  constructor(private readonly timeline: Pick<Timeline, "rules" | "hasLines">) {
    this.cells = new Int32Array(FIRST_RULE_CELL + timeline.rules.length * RULE_CELLS.length);
  }

  of({ at }: CountedRule, name: keyof typeof OFFSETS): number {
    return this.cells[at + OFFSETS[name]] ?? 0;
  }

  state(rules: readonly CountedRule[]): State {
    const { cells, commits } = this;
    const state = emptyState();
    const score = new ScoreSum();
    for (const rule of rules) {
      const { at } = rule;
      const checked = cells[at + OFFSETS.checked]!;
      const violations = cells[at + OFFSETS.violations]!;
      const introduced = cells[at + OFFSETS.introduced]!;
      state.checked += checked;
      state.violations += violations;
      state.suppressed += cells[at + OFFSETS.suppressed]!;
      state.introduced += introduced;
      state.fixed += cells[at + OFFSETS.fixed]!;
      state.removed += cells[at + OFFSETS.removed]!;
      state.silenced += cells[at + OFFSETS.silenced]!;
      state.unsilenced += cells[at + OFFSETS.unsilenced]!;
      state.exempted += cells[at + OFFSETS.exempted]!;
      if (rule.severity === "bug") {
        state.bug += violations;
        state.newBugs += introduced;
        state.urgent += violations - cells[at + OFFSETS.inTests]!;
      } else if (rule.severity === "design") state.design += violations;
      else state.style += violations;
      if (rule.countOnly) continue;
      score.add(rule, checked, violations);
      state.sites += checked;
      state.brokenSites += violations;
      state.written += cells[at + OFFSETS.written]!;
      state.writtenBroken += introduced;
    }
    state.score = score.value;
    state.commits = commits;
    state.edits = cells[EDITS_CELL]!;
    state.lines = cells[LINES_CELL]!;
    state.hasLines = this.timeline.hasLines;
    state.inCountedLines = state.hasLines ? state.violations : 0;
    return state;
  }
}
