import { didYouMean } from "@/lib/suggest";
import { compareText } from "@/lib/text";
import { CATALOGUE } from "@/rules/catalogue";
import type { FilePair } from "@/checker/engine/lifecycle/files";
import { once } from "@/checker/engine/lifecycle/pairing";
import type { FileReport, Violation } from "@/checker/engine/snapshot/report";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { type Comment, commentsIn, lineOf } from "./comments";
import { isCounted, rulesNamedBy, type Wording } from "./file-suppressions";
import { followComments, isWider } from "./follow";
import { isNameAmong, suppressionNames } from "./names";

/** A suppression comment for any linter, measured or not, as plain data. */
export interface Suppression {
  line: number;
  /** The comment as it is written. */
  text: string;
  /** The linters that it names: "all" for a bare `//nolint`, and "idiometer" for one of ours. */
  linters: string[];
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

export interface NewSuppression extends Suppression {
  path: string;
  /** If it is a wider form of an earlier comment, that one's text. */
  was?: string;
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

function warningsOf({ reach, until }: Wording, unknown: string[], rules: RuleSet): string[] {
  if (reach === "none") return ["The suppression names no rule. Write //idiometer:ignore RULE reason."];
  const ids = (): string[] => [...rules.policy.rules.map(({ id }) => id), ...CATALOGUE.keys()];
  const warnings = unknown.map(
    (name) => `The suppression names "${name}", which is no rule.${didYouMean(name, ids())}`,
  );
  if (until !== undefined && !isDay(until))
    warnings.push(`The suppression's "until=${until}" is not a date. Write one like until=2027-03-31.`);
  return warnings;
}

/** What a comment means under a policy. */
export function describeSuppression(
  wording: Wording,
  rules: RuleSet,
): Omit<Suppression, "line" | "findings"> {
  const { text, linters, isOwn, reason, until, reach } = wording;
  const ids = [...rulesNamedBy(wording, rules)].map((rule) => rules.idOf(rule));
  const unknown = unknownNames(wording, rules);
  const warnings = warningsOf(wording, unknown, rules);
  // A comment for a linter that no rule matches does its job whatever the policy requires.
  const counts = isCounted(wording, rules) || (ids.length === 0 && !isOwn);
  if (!counts && reach !== "none")
    warnings.push("The suppression does not count: the policy requires a reason.");
  return {
    text,
    linters,
    isOwn,
    rules: ids,
    reason,
    until: until !== undefined && isDay(until) ? until : undefined,
    counts,
    unknown,
    warnings,
  };
}

/** The lines of the comments that suppress a violation. */
export function commentLinesOf({ report, site, line, linterLines = [], isSuppressed }: Violation): number[] {
  if (!isSuppressed) return [];
  const places: [number, number][] = [[line, line], ...linterLines];
  const comments = places.flatMap((lines) => report.suppressions?.covering(site.rule, ...lines) ?? []);
  return [...new Set(comments.map(lineOf))];
}

/** Gives a function that lists one of the file's comments. */
function listerFor({ rules, violations }: FileReport): (comment: Comment) => Suppression {
  const covered = new Map<number, number>();
  for (const line of violations.flatMap(commentLinesOf)) covered.set(line, (covered.get(line) ?? 0) + 1);
  const descriptions = new Map<string, ReturnType<typeof describeSuppression>>();
  return ({ line, wording }) => {
    const description = descriptions.get(wording.text) ?? describeSuppression(wording, rules);
    descriptions.set(wording.text, description);
    return { line, ...description, findings: covered.get(line) ?? 0 };
  };
}

export function suppressionsIn(report: FileReport): Suppression[] {
  return report.suppressions ? commentsIn(report).map(listerFor(report)) : [];
}

/** Those that a change adds or widens, by path and line. One that only moved is not among them. */
export function newSuppressionsIn(files: readonly FilePair[]): NewSuppression[] {
  const { pairs, after } = followComments(files);
  const listerOf = once(listerFor);
  const list = (comment: Comment, was?: Comment): NewSuppression => ({
    path: comment.report.path,
    ...listerOf(comment.report)(comment),
    ...(was && { was: was.wording.text }),
  });
  return [
    ...after.map((comment) => list(comment)),
    ...pairs.flatMap(([was, now]) => (isWider(was, now) ? list(now, was) : [])),
  ].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
}
