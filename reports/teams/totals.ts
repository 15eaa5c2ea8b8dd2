import { TERMS, type RuleTerms, type StoredRule } from "../../prisma/store/history/formats";
import type { ChangeRow, CommitRow } from "../../prisma/store/history/read";
import { Tally } from "../model/counters";
import { appendPoint, flowsOf, pointBefore, type Flows, type Series } from "./series";

/** Each rule's sites and violations, in the policy's order. */
export type RuleCounts = [checked: number, violations: number][];

/** All that is stored about the history of some files. */
export interface Totals {
  series: Series;
  /** The counts after every `CHECKPOINT_COMMITS` commits, so that a report on an old week reads few changes. */
  checkpoints: RuleCounts[];
  latest: RuleCounts;
}

export const CHECKPOINT_COMMITS = 250;

export interface Change {
  seq: number;
  fileId: number;
  /** A rule's position in the policy, with its terms. */
  terms: [number, number[]][];
}

/** Changes of rules that the policy no longer lists are left out. */
export function parseChanges(rows: readonly ChangeRow[], rules: readonly StoredRule[]): Change[] {
  const positions = new Map(rules.map((rule, index) => [rule.id, index]));
  return rows.map(({ seq, fileId, terms }) => {
    const known: Change["terms"] = [];
    for (const [id, numbers] of Object.entries(JSON.parse(terms) as RuleTerms)) {
      const position = positions.get(id);
      if (position !== undefined) known.push([position, numbers]);
    }
    return { seq, fileId, terms: known };
  });
}

export function countsOf(tally: Tally): RuleCounts {
  return tally.rules.map((_, index) => [tally.of(index, "checked"), tally.of(index, "violations")]);
}

export function tallyOf(rules: readonly StoredRule[], counts: RuleCounts): Tally {
  const tally = new Tally(rules);
  counts.forEach((terms, index) => tally.add(index, terms));
  return tally;
}

const COUNT_TERMS = TERMS.indexOf("written");

/** Carries totals on through further commits. */
export class TotalsWriter {
  private readonly series: Series;
  private readonly checkpoints: RuleCounts[];
  /** Its flow terms count from where this writer began, which `earlier` makes up for. */
  private readonly tally: Tally;
  private readonly earlier: Flows | undefined;
  private readonly migrations: number[];
  private commits = 0;
  private isTouched = false;

  constructor(rules: readonly StoredRule[], from?: Totals) {
    this.series = [...(from?.series ?? [])];
    this.checkpoints = [...(from?.checkpoints ?? [])];
    this.tally = tallyOf(rules, from?.latest ?? []);
    this.earlier = pointBefore(this.series, Infinity)?.flows;
    this.migrations = rules.flatMap((rule, index) => (rule.due ? [index] : []));
  }

  /** What a repository arrives with is its starting point: it is counted, but was not "introduced". */
  add(change: Change, isArrival: boolean): void {
    for (const [rule, terms] of change.terms) {
      this.tally.add(rule, isArrival ? terms.slice(0, COUNT_TERMS) : terms);
    }
    this.isTouched = true;
  }

  endCommit({ seq, time }: Pick<CommitRow, "seq" | "time">): void {
    const { tally } = this;
    if ((seq + 1) % CHECKPOINT_COMMITS === 0) this.checkpoints.push(countsOf(tally));
    if (!this.isTouched) return;
    this.isTouched = false;
    this.commits++;
    const added = (flow: keyof Flows): number => {
      if (flow === "commits") return this.commits;
      if (flow === "written") return this.scored("written");
      return flow === "broken" ? this.scored("introduced") : tally.total(flow);
    };
    appendPoint(this.series, {
      time,
      seq,
      score: tally.score(),
      sites: tally.sites(),
      violations: this.scored("violations"),
      flows: flowsOf((flow) => (this.earlier?.[flow] ?? 0) + added(flow)),
      remaining: this.migrations.map((rule) => tally.of(rule, "violations")),
    });
  }

  finish(): Totals {
    return { series: this.series, checkpoints: this.checkpoints, latest: countsOf(this.tally) };
  }

  private scored(term: "written" | "introduced" | "violations"): number {
    const { tally } = this;
    return tally.rules.reduce((sum, rule, index) => (rule.countOnly ? sum : sum + tally.of(index, term)), 0);
  }
}
