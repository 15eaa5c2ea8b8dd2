import type { Severity } from "@/lib/severity";
import type { Target } from "@/lib/targets";
import type { PolicyTeams } from "@/lib/teams";

/** The JSON that the worker stores in text columns and the reports read back. */

/** The order of the numbers in `FileChange.terms`. Trailing zeros are left out. */
export const TERMS = [
  // Changes of the running counts.
  "checked",
  "violations",
  "suppressed",
  // Sites that this commit wrote, whether they comply or not. Moved code and fixes do not count.
  "written",
  // Findings: a commit's violations change by introduced + unsilenced − fixed − removed − silenced.
  "introduced",
  "fixed",
  "removed",
  "silenced",
  "unsilenced",
  // Findings that arrived already suppressed, and so never entered the sum.
  "exempted",
] as const;

export type Term = (typeof TERMS)[number];
export type RuleTerms = Record<string, number[]>;
export type FindingEventKind = Exclude<Term, "checked" | "violations" | "suppressed" | "written">;
export type FindingState = "open" | "silenced" | "fixed" | "removed";

export type Skips = [seq: number, reason: string | null, failedRules?: readonly string[]][];

export interface StoredRule {
  id: string;
  /** A pack's name, or "custom". */
  pack: string;
  summary: string;
  /** The page that explains a custom rule. */
  link?: string;
  weight: number;
  severity: Severity;
  /** The linters and checks that it matches, in lower case. The second format did not keep them. */
  linters?: string[];
  gate?: "fail" | "warn" | "off";
  /** It has no complying sites, so it is charted as a count, outside the score. */
  countOnly: boolean;
  /** Defined by the repository's own policy: not comparable with the same id elsewhere. */
  local: boolean;
  /** YYYY-MM-DD; makes the rule a migration. */
  due?: string;
}

/** What reports need to know of the policy that measured a history. */
export interface StoredPolicy {
  rules: StoredRule[];
  exclude: string[];
  teams: PolicyTeams;
  /** Sentences that say how the repository's policy overrides the organisation's. */
  departures: string[];
  suppressions?: { reason: "required" | "optional" };
  targets?: Target[];
  /** By `goalKey`: the start of the day on which a sync first saw the goal, in epoch milliseconds. */
  goalsSetAt?: Record<string, number>;
}

/**
 * A commit's change to the number of a file's suppressions that name these linters, which commas join.
 * `written` counts those that it added or widened.
 */
export type SuppressionStep = [seq: number, fileId: number, linters: string, change: number, written: number];

/** A suppression comment at the tip, for any linter. */
export interface StoredSuppression {
  path: string;
  line: number;
  text: string;
  /** "all" for a bare `//nolint`, and "idiometer" for one of ours. The second format did not keep them. */
  linters?: string[];
  /** It is an `//idiometer:ignore`. */
  isOwn: boolean;
  /** The ids of the policy's rules that it names. */
  rules: string[];
  reason?: string;
  /** YYYY-MM-DD. */
  until?: string;
  /** False if it lacks a reason that the policy requires. */
  counts: boolean;
  /** What is wrong with it, in sentences. */
  warnings: string[];
  since: { seq: number; sha: string; time: number };
  /** The findings that it covers. */
  findingIds: number[];
}

const [QUOTE, COMMA, MINUS, ZERO, CLOSE] = Array.from('",-0]', (character) => character.charCodeAt(0));

/**
 * Reads stored RuleTerms, for the rules that `known` has. `JSON.parse` is slow over objects
 * whose keys always differ, and a repository's first page waits for that.
 */
export function forEachTerm<Rule>(
  terms: string,
  known: ReadonlyMap<string, Rule>,
  visit: (rule: Rule, term: number, value: number) => void,
): void {
  for (let at = 1; terms.charCodeAt(at) === QUOTE; at++) {
    const idEnd = terms.indexOf('"', at + 1);
    const rule = known.get(terms.slice(at + 1, idEnd));
    at = idEnd + '":['.length;
    for (let term = 0, code = COMMA; code === COMMA; term++) {
      const sign = terms.charCodeAt(at) === MINUS ? (at++, -1) : 1;
      let value = 0;
      while ((code = terms.charCodeAt(at++)) >= ZERO! && code !== CLOSE) value = 10 * value + code - ZERO!;
      if (rule !== undefined && value !== 0) visit(rule, term, sign * value);
    }
  }
}
