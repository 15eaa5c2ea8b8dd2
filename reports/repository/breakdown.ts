import type { StoredRule } from "../../prisma/store/history/formats";
import { seqBefore, type Ledger } from "../model/history";
import type { Range } from "../model/period";
import { sparklineTimes } from "../model/presets";
import { selectionOf, type Scope } from "./scope";
import { compliance, roundScore, scoreChange, startingAt, type Counts } from "../model/score";
import { Summer } from "../model/aggregator";
import type { Tally } from "../model/counters";

/** A part of a scope at the end of the range. */
export interface Standing extends Counts {
  score: number | null;
  /** In points, since the range began or, if later, since the part first had a score. */
  change: number | null;
  violationsChange: number;
  /** Scores; for a count-only rule, violations. */
  sparkline: (number | null)[];
}

export type RuleStanding = Standing & Pick<StoredRule, "id" | "pack" | "summary" | "weight" | "countOnly">;

export interface PackageStanding extends Standing {
  /** Its folder; "" for the root. Only its own files count. */
  path: string;
  hasSubpackages: boolean;
}

export interface Breakdown {
  /** Most violations first. */
  rules: RuleStanding[];
  packages: PackageStanding[];
  /** The state of each package at the end of the range. */
  tallies: ReadonlyMap<string, Tally>;
}

/** Follows one part through a range. */
class Course {
  private firstScore: number | null = null;
  private firstViolations = 0;
  private readonly sparkline: (number | null)[] = [];

  constructor(
    private readonly countOf: (term: keyof Counts) => number,
    private readonly scoreNow: () => number | null,
    private readonly countOnly: boolean,
  ) {}

  begin(): void {
    this.firstViolations = this.countOf("violations");
    this.notice();
  }

  notice(): void {
    this.firstScore ??= this.scoreNow();
  }

  sample(): void {
    this.sparkline.push(this.countOnly ? this.countOf("violations") : roundScore(this.scoreNow()));
  }

  standing(): Standing {
    const [score, violations] = [this.scoreNow(), this.countOf("violations")];
    return {
      checked: this.countOf("checked"),
      violations,
      suppressed: this.countOf("suppressed"),
      score,
      change: scoreChange(this.firstScore, score),
      violationsChange: violations - this.firstViolations,
      sparkline: startingAt(this.firstScore, this.sparkline),
    };
  }
}

/** The commits that a sparkline shows: the state before the range, then even steps through its time. */
function sampledCommits(ledger: Ledger, { span, start, end }: Range): number[] {
  const times = sparklineTimes(start, end).slice(1, -1);
  const inner = times.map((time) => Math.min(span.to, seqBefore(ledger, Math.floor(time) + 1)));
  return [Math.min(span.to, Math.max(0, span.from - 1)), ...inner, span.to];
}

function byNeed(a: Standing, b: Standing): number {
  return b.violations - a.violations || b.checked - a.checked;
}

/** A scope by rule and by package, in one pass. */
export function breakdownOf(ledger: Ledger, range: Range, scope: Scope): Breakdown {
  const summer = new Summer<string | null>(ledger, (file) => [null, file.package], selectionOf(scope));
  const whole = summer.tally(null);
  const tallies = new Map([...summer.tallies].filter((entry): entry is [string, Tally] => entry[0] !== null));
  const isCount = scope.rule !== null && summer.rules.every((rule) => rule.countOnly);
  const ofRules = summer.rules.map((rule, index) => {
    const countOf = (term: keyof Counts): number => whole.of(index, term);
    const scoreNow = (): number | null =>
      rule.countOnly ? null : compliance(countOf("checked"), countOf("violations"));
    return { rule, course: new Course(countOf, scoreNow, rule.countOnly) };
  });
  const ofPackages = new Map<Tally, Course>();
  for (const tally of tallies.values()) {
    ofPackages.set(
      tally,
      new Course(
        (term) => tally.total(term),
        () => tally.score(),
        isCount,
      ),
    );
  }
  const courses = [...ofRules.map(({ course }) => course), ...ofPackages.values()];

  summer.addSpan({ from: 0, to: range.span.from - 1 });
  for (const course of courses) course.begin();
  const reached = new Set<Tally>();
  let next = range.span.from;
  for (const sampled of sampledCommits(ledger, range)) {
    for (; next <= sampled; next++) {
      reached.clear();
      if (!summer.addCommit(next, reached)) continue;
      for (const tally of reached) ofPackages.get(tally)?.notice();
      for (const { course } of ofRules) course.notice();
    }
    for (const course of courses) course.sample();
  }

  const parents = new Set([...tallies.keys()].flatMap(foldersAbove));
  const packages = [...tallies].flatMap(([path, tally]) => {
    const standing = ofPackages.get(tally)?.standing();
    // A package whose last violations went within the range is still worth a row.
    const isShown =
      standing && (standing.checked + standing.suppressed > 0 || (isCount && standing.violationsChange < 0));
    return isShown ? [{ path, hasSubpackages: parents.has(path), ...standing }] : [];
  });
  const rules = ofRules.map(({ rule: { id, pack, summary, weight, countOnly }, course }) => ({
    ...{ id, pack, summary, weight, countOnly },
    ...course.standing(),
  }));
  return { rules: rules.sort(byNeed), packages: packages.sort(byNeed), tallies };
}

/** "a/b/c" gives "", "a" and "a/b". */
export function foldersAbove(folder: string): string[] {
  const parts = folder === "" ? [] : folder.split("/");
  return parts.map((_, depth) => parts.slice(0, depth).join("/"));
}
