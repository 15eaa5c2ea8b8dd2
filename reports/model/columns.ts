import { TERMS, type RuleTerms, type StoredRule } from "../../prisma/store/history/formats";
import type { ChangeRow } from "../../prisma/store/history/read";

/**
 * FileChange rows as typed arrays. Commit `seq` owns the rows from `firstRow[seq]` up to
 * `firstRow[seq + 1]`, and a row owns the entries, one a rule, from `firstEntry[row]` likewise.
 */
export interface Entries {
  firstRow: Int32Array;
  rowFile: Int32Array;
  rowEdited: Int32Array;
  firstEntry: Int32Array;
  /** Positions in the policy's list of rules. */
  entryRule: Int32Array;
  /** `TERMS.length` numbers for each entry. */
  entryTerms: Int32Array;
}

export const NO_ENTRIES: Entries = {
  firstRow: Int32Array.of(0),
  rowFile: Int32Array.of(),
  rowEdited: Int32Array.of(),
  firstEntry: Int32Array.of(0),
  entryRule: Int32Array.of(),
  entryTerms: Int32Array.of(),
};

function joined(head: Int32Array, tail: readonly number[]): Int32Array {
  const whole = new Int32Array(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

/** Adds the rows of the next commits, in order, so that the entries cover `commits` commits. */
export function appendEntries(
  old: Entries,
  rows: readonly ChangeRow[],
  commits: number,
  rules: readonly StoredRule[],
): Entries {
  const positions = new Map(rules.map((rule, index) => [rule.id, index]));
  const firstEntry: number[] = [];
  const entryRule: number[] = [];
  const entryTerms: number[] = [];
  for (const row of rows) {
    const byRule = JSON.parse(row.terms) as RuleTerms;
    for (const id in byRule) {
      const position = positions.get(id);
      if (position === undefined) continue;
      entryRule.push(position);
      const terms = byRule[id] ?? [];
      for (let term = 0; term < TERMS.length; term++) entryTerms.push(terms[term] ?? 0);
    }
    firstEntry.push(old.entryRule.length + entryRule.length);
  }

  const firstRow: number[] = [];
  for (let seq = old.firstRow.length - 1, next = 0; seq < commits; seq++) {
    while (rows[next]?.seq === seq) next++;
    firstRow.push(old.rowFile.length + next);
  }

  const rowFile = rows.map((row) => row.fileId);
  const rowEdited = rows.map((row) => Number(row.edited));
  return {
    firstRow: joined(old.firstRow, firstRow),
    rowFile: joined(old.rowFile, rowFile),
    rowEdited: joined(old.rowEdited, rowEdited),
    firstEntry: joined(old.firstEntry, firstEntry),
    entryRule: joined(old.entryRule, entryRule),
    entryTerms: joined(old.entryTerms, entryTerms),
  };
}
