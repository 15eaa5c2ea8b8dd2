import { didYouMean } from "@/lib/suggest";
import { CATALOGUE } from "@/rules/catalogue";
import type { FileReport, Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { type PlacedDirective, type Wording, isAbout, isCounted } from "./file-suppressions";
import { isNameAmong, suppressionNames } from "./names";

/** A suppression comment, as plain data. */
export interface Suppression {
  line: number;
  text: string;
  /** It is an `//idiometer:ignore`. Another linter's may be there for a check that we do not have. */
  isOwn: boolean;
  /** The ids of the policy's rules that it names. */
  rules: string[];
  reason?: string;
  /** A day, such as "2027-03-31". It changes no count. */
  until?: string;
  /** False if it lacks a reason that the policy requires. */
  counts: boolean;
  /** How many findings it covers. */
  findings: number;
  /** The names in one of our comments that mean no rule. */
  unknown: string[];
  /** What is wrong with it, in sentences. */
  warnings: string[];
}

let builtInNames: string[] | undefined;

/** A built-in rule that is off is still known: another policy may turn it on. */
function unknownNames({ names, isOwn }: Wording, rules: RuleSet): string[] {
  if (!isOwn) return [];
  builtInNames ??= [...CATALOGUE.values()].flatMap(({ rule }) => suppressionNames(rule));
  const known = [builtInNames, ...rules.suppressionNames];
  return names.filter((name) => !known.some((ruleNames) => isNameAmong(name, ruleNames)));
}

function isDay(text: string): boolean {
  // Date takes 30 February for a day in March.
  return /^\d{4}-\d\d-\d\d$/.test(text) && String(new Date(text).toJSON()).startsWith(text);
}

function warningsOf({ reach, until }: Wording, unknown: string[], counts: boolean, rules: RuleSet): string[] {
  if (reach === "none") return ["The suppression names no rule. Write //idiometer:ignore RULE reason."];
  const ids = (): string[] => [...rules.policy.rules.map(({ id }) => id), ...CATALOGUE.keys()];
  const warnings = unknown.map(
    (name) => `The suppression names "${name}", which is no rule.${didYouMean(name, ids())}`,
  );
  if (until !== undefined && !isDay(until))
    warnings.push(`The suppression's "until=${until}" is not a date. Write one like until=2027-03-31.`);
  if (!counts) warnings.push("The suppression does not count: the policy requires a reason.");
  return warnings;
}

/** Undefined for another linter's comment that names no rule of the policy, and for one that only enables. */
export function describeSuppression(
  wording: Wording,
  rules: RuleSet,
): Omit<Suppression, "line" | "findings"> | undefined {
  const { text, isOwn, reason, until, reach } = wording;
  const ids = rules.policy.rules.flatMap(({ id }, rule) => (isAbout(wording, rule, rules) ? id : []));
  if (reach === "on" || (ids.length === 0 && !isOwn)) return undefined;
  const unknown = unknownNames(wording, rules);
  const counts = isCounted(wording, rules);
  return {
    text,
    isOwn,
    rules: ids,
    reason,
    until: until !== undefined && isDay(until) ? until : undefined,
    counts,
    unknown,
    warnings: warningsOf(wording, unknown, counts, rules),
  };
}

const lineOf = ({ firstLine, directive }: PlacedDirective): number => firstLine + directive.commentRow;

/** The lines of the comments that suppress a violation. */
export function commentLinesOf({ report, site, line, peerLines = [], isSuppressed }: Violation): number[] {
  if (!isSuppressed) return [];
  const places: [number, number][] = [[line, line], ...peerLines];
  const comments = places.flatMap((lines) => report.suppressions?.covering(site.rule, ...lines) ?? []);
  return [...new Set(comments.map(lineOf))];
}

/** A file's `//idiometer:ignore` comments, and those of other linters that name a rule of the policy. */
export function suppressionsIn({ suppressions, rules, violations }: FileReport): Suppression[] {
  if (!suppressions) return [];
  const covered = new Map<number, number>();
  for (const line of violations.flatMap(commentLinesOf)) covered.set(line, (covered.get(line) ?? 0) + 1);
  return suppressions.directives.flatMap((placed) => {
    const description = describeSuppression(placed.directive, rules);
    const line = lineOf(placed);
    return description ? { line, ...description, findings: covered.get(line) ?? 0 } : [];
  });
}
