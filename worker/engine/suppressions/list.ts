import { didYouMean } from "../../../lib/suggest";
import { CATALOGUE } from "../../../rules/catalogue";
import type { Directive } from "../chunk/result";
import type { FileReport } from "../snapshot/report";
import type { RuleSet } from "../snapshot/rule-set";
import type { PlacedDirective } from "./file-suppressions";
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
function unknownNames({ names, isOwn }: Directive, rules: RuleSet): string[] {
  if (!isOwn) return [];
  builtInNames ??= [...CATALOGUE.values()].flatMap(({ rule }) => suppressionNames(rule));
  const known = [builtInNames, ...rules.suppressionNames];
  return names.filter((name) => !known.some((ruleNames) => isNameAmong(name, ruleNames)));
}

function isDay(text: string): boolean {
  // Date takes 30 February for a day in March.
  return /^\d{4}-\d\d-\d\d$/.test(text) && String(new Date(text).toJSON()).startsWith(text);
}

function warningsOf(
  { reach, until }: Directive,
  unknown: string[],
  counts: boolean,
  rules: RuleSet,
): string[] {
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

function findingsCovered({ violations, suppressions }: FileReport): Map<PlacedDirective, number> {
  const counts = new Map<PlacedDirective, number>();
  for (const { spot, line, peerLines, isSuppressed } of violations) {
    if (!isSuppressed) continue;
    const places: [number, number][] = [[line, line], ...(peerLines ?? [])];
    const comments = new Set(places.flatMap((lines) => suppressions?.covering(spot.rule, ...lines) ?? []));
    for (const comment of comments) counts.set(comment, (counts.get(comment) ?? 0) + 1);
  }
  return counts;
}

/** A file's `//idiometer:ignore` comments, and those of other linters that name a rule of the policy. */
export function suppressionsIn(report: FileReport): Suppression[] {
  const { suppressions, rules } = report;
  if (!suppressions) return [];
  const covered = findingsCovered(report);
  return suppressions.directives.flatMap((placed) => {
    const { directive } = placed;
    const { text, isOwn, reason, until } = directive;
    const ids = rules.policy.rules.flatMap(({ id }, rule) =>
      suppressions.isAbout(directive, rule) ? id : [],
    );
    if (directive.reach === "on" || (ids.length === 0 && !isOwn)) return [];
    const unknown = unknownNames(directive, rules);
    const counts = suppressions.counts(directive);
    return {
      line: placed.firstLine + directive.commentRow,
      text,
      isOwn,
      rules: ids,
      reason,
      until: until !== undefined && isDay(until) ? until : undefined,
      counts,
      findings: covered.get(placed) ?? 0,
      unknown,
      warnings: warningsOf(directive, unknown, counts, rules),
    };
  });
}
