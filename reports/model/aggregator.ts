import { type StoredRule, TERMS } from "../../prisma/store/history/formats";
import type { Span } from "../../prisma/store/history/read";
import { Tally } from "./counters";
import type { Ledger, LedgerFile } from "./history";

/** Some of a ledger's files and rules. What is left out means all. */
export interface Selection {
  files?: (file: LedgerFile) => boolean;
  /** One rule alone, whatever its weight: the score is then its compliance. */
  rule?: string;
}

/** The commits from the first up to `seq`, whose sum is the state at `seq`. */
export function upTo(seq: number): Span {
  return { from: 0, to: seq };
}

export function wholeSpan(ledger: Ledger): Span {
  return upTo(ledger.commits.length - 1);
}

/** A test for the files of a package and of those below it; "" is the whole repository. */
export function under(folder: string): (file: LedgerFile) => boolean {
  return (file) => folder === "" || file.path.startsWith(`${folder}/`);
}

function selectedRules(ledger: Ledger, rule: string | undefined): StoredRule[] {
  const { rules } = ledger.policy;
  if (rule === undefined) return rules;
  return rules.filter(({ id }) => id === rule).map((only) => ({ ...only, weight: 1 }));
}

/** Sums commits into tallies, one commit at a time. A file counts towards each group it is in. */
export class Summer<Key> {
  readonly rules: readonly StoredRule[];
  /** Every group that has a file, even if nothing has been added to it. */
  readonly tallies = new Map<Key, Tally>();
  /** By file id. */
  private readonly talliesOfFile: (Tally[] | undefined)[] = [];
  private readonly positions: Int32Array;

  constructor(
    private readonly ledger: Ledger,
    groupsOf: (file: LedgerFile) => readonly Key[],
    selection: Selection = {},
  ) {
    this.rules = selectedRules(ledger, selection.rule);
    this.positions = Int32Array.from(ledger.policy.rules, ({ id }) =>
      this.rules.findIndex((rule) => rule.id === id),
    );
    for (const file of ledger.files.values()) {
      const groups = !selection.files || selection.files(file) ? groupsOf(file) : [];
      this.talliesOfFile[file.id] = groups.length > 0 ? groups.map((key) => this.tally(key)) : undefined;
    }
  }

  tally(key: Key): Tally {
    const tally = this.tallies.get(key) ?? new Tally(this.rules);
    this.tallies.set(key, tally);
    return tally;
  }

  /** Adds a commit, and tells whether it touched the selection. Tallies that it reaches join `reached`. */
  addCommit(seq: number, reached?: Set<Tally>): boolean {
    const { firstRow, rowFile, firstEntry, entryRule, entryTerms } = this.ledger.entries;
    let touched = false;
    for (let row = firstRow[seq] ?? 0, endRow = firstRow[seq + 1] ?? 0; row < endRow; row++) {
      const tallies = this.talliesOfFile[rowFile[row] ?? 0];
      if (!tallies) continue;
      if (reached) for (const tally of tallies) reached.add(tally);
      for (let entry = firstEntry[row] ?? 0, end = firstEntry[row + 1] ?? 0; entry < end; entry++) {
        const position = this.positions[entryRule[entry] ?? -1] ?? -1;
        if (position < 0) continue;
        for (const tally of tallies) tally.add(position, entryTerms, entry * TERMS.length);
        touched = true;
      }
    }
    return touched;
  }

  addSpan(span: Span): this {
    for (let seq = Math.max(0, span.from); seq <= span.to; seq++) this.addCommit(seq);
    return this;
  }
}

const ONE_GROUP = [0];

/** What the commits of a span did to the selection. */
export function sum(ledger: Ledger, span: Span, selection?: Selection): Tally {
  return new Summer(ledger, () => ONE_GROUP, selection).addSpan(span).tally(0);
}

/** The same for each group of files, such as a package or an owner. */
export function sumBy<Key>(
  ledger: Ledger,
  span: Span,
  groupsOf: (file: LedgerFile) => readonly Key[],
  selection?: Selection,
): Map<Key, Tally> {
  return new Summer(ledger, groupsOf, selection).addSpan(span).tallies;
}

/**
 * Visits every commit up to `lastSeq` with the selection's state after it. The state is one object
 * that keeps changing, and its flow terms (introduced, fixed and so on) are totals since the first commit.
 */
export function walk(
  ledger: Ledger,
  lastSeq: number,
  selection: Selection,
  visit: (seq: number, state: Tally, touched: boolean) => void,
): void {
  const summer = new Summer(ledger, () => ONE_GROUP, selection);
  const state = summer.tally(0);
  for (let seq = 0; seq <= lastSeq; seq++) visit(seq, state, summer.addCommit(seq));
}
