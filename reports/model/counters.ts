import { ScoreSum } from "@/lib/score";
import { LRUCache } from "lru-cache";
import { SEVERITIES } from "@/lib/severity";
import { type StoredRule, TERMS } from "@/prisma/store/history/formats";
import type { Filter } from "./query";
import type { State } from "./state";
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
  /** The index of its first cell. */
  at: number;
}

/** Creates every rule with the same fields in the same order, which V8 reads fastest. A page reads millions. */
function counted(rule: StoredRule, at: number, weight = rule.weight): CountedRule {
  const { id, pack, summary, link, severity, linters, gate, countOnly, local, due } = rule;
  // Use the constant, because a string parsed from JSON is slower to compare.
  const known = SEVERITIES.find((each) => each === severity)!;
  return { id, pack, summary, link, weight, severity: known, linters, gate, countOnly, local, due, at };
}

const ruleLists = new LRUCache<string, readonly CountedRule[]>({ max: 200 });

/** Histories under the same rules share one list. */
export function countedRules(rules: readonly StoredRule[]): readonly CountedRule[] {
  const key = JSON.stringify(rules);
  const list =
    ruleLists.get(key) ??
    rules.map((rule, index) => counted(rule, FIRST_RULE_CELL + index * RULE_CELLS.length));
  ruleLists.set(key, list);
  return list;
}

export const cellCount = (rules: readonly CountedRule[]): number =>
  FIRST_RULE_CELL + rules.length * RULE_CELLS.length;

/** The rules that match a filter. A single rule gets the weight 1, so that its score is its compliance. */
export function rulesIn(
  rules: readonly CountedRule[],
  { rule, linter, severity }: Filter,
): readonly CountedRule[] {
  const matches = (each: CountedRule): boolean =>
    (severity ?? each.severity) === each.severity &&
    (linter === undefined || !!each.linters?.includes(linter));
  const kept = (severity ?? linter) === undefined ? rules : rules.filter(matches);
  return rule === undefined
    ? kept
    : kept.filter(({ id }) => id === rule).map((only) => counted(only, only.at, 1));
}

/** The sum of the changes to some files, from the first commit on. */
export class Counters {
  readonly cells: Int32Array;
  /** How many commits have changed these files, and the last of them. */
  commits = 0;
  lastSeq = -1;

  constructor(private readonly timeline: Pick<Timeline, "rules" | "hasLines">) {
    this.cells = new Int32Array(cellCount(timeline.rules));
  }

  of({ at }: CountedRule, name: keyof typeof OFFSETS): number {
    return this.cells[at + OFFSETS[name]] ?? 0;
  }

  state(rules: readonly CountedRule[]): State {
    const { cells, commits } = this;
    const { hasLines } = this.timeline;
    const score = new ScoreSum();
    // Plain variables instead of a loop over names, because a page asks for tens of thousands of states.
    // prettier-ignore
    let checked = 0, violations = 0, suppressed = 0, bug = 0, design = 0, urgent = 0, newBugs = 0,
      introduced = 0, fixed = 0, removed = 0, silenced = 0, unsilenced = 0, exempted = 0,
      sites = 0, brokenSites = 0, written = 0, writtenBroken = 0;
    for (const rule of rules) {
      const { at } = rule;
      const ownSites = cells[at + OFFSETS.checked]!;
      const open = cells[at + OFFSETS.violations]!;
      const born = cells[at + OFFSETS.introduced]!;
      checked += ownSites;
      violations += open;
      suppressed += cells[at + OFFSETS.suppressed]!;
      introduced += born;
      fixed += cells[at + OFFSETS.fixed]!;
      removed += cells[at + OFFSETS.removed]!;
      silenced += cells[at + OFFSETS.silenced]!;
      unsilenced += cells[at + OFFSETS.unsilenced]!;
      exempted += cells[at + OFFSETS.exempted]!;
      if (rule.severity === "bug") {
        bug += open;
        newBugs += born;
        urgent += open - cells[at + OFFSETS.inTests]!;
      } else if (rule.severity === "design") design += open;
      if (rule.countOnly) continue;
      if (ownSites > 0) score.add(rule, ownSites, open);
      sites += ownSites;
      brokenSites += open;
      written += cells[at + OFFSETS.written]!;
      writtenBroken += born;
    }
    // prettier-ignore
    return {
      checked, violations, suppressed, bug, design, style: violations - bug - design, urgent, newBugs,
      introduced, fixed, removed, silenced, unsilenced, exempted,
      score: score.value, sites, brokenSites, written, writtenBroken,
      commits, edits: cells[EDITS_CELL]!, hasLines, lines: cells[LINES_CELL]!,
      inCountedLines: hasLines ? violations : 0,
    };
  }
}
