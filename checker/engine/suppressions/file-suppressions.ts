import type { Directive } from "@/checker/engine/chunk/result";
import { push } from "@/checker/engine/lifecycle/pairing";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { resultOf } from "@/checker/engine/source/analyser";
import type { Chunk } from "@/checker/engine/source/source-file";
import { LineRanges } from "./line-ranges";
import { isNameAmong } from "./names";

export interface PlacedDirective {
  directive: Directive;
  /** The line of its chunk's first row. */
  firstLine: number;
  /** The first name that its chunk declares. */
  declared: string;
}

/** The lines that one comment covers for one rule. */
interface Covered {
  from: number;
  to: number;
  by: PlacedDirective;
}

/** What a comment says, apart from where it stands. */
export type Wording = Pick<Directive, "reach" | "names" | "linters" | "text" | "isOwn" | "reason" | "until">;

const NO_RULES: ReadonlySet<number> = new Set();
const namedRules = new WeakMap<RuleSet, Map<string, ReadonlySet<number>>>();

/** The rules of the policy that a comment names. Few lists of names recur, so each is looked up once. */
export function rulesNamedBy({ names, reach, isOwn }: Wording, rules: RuleSet): ReadonlySet<number> {
  if (reach === "none") return NO_RULES;
  const known = namedRules.get(rules) ?? namedRules.set(rules, new Map()).get(rules)!;
  const key = `${isOwn} ${names.join()}`;
  if (!known.has(key)) {
    // A bare `//nolint` would otherwise hide what nolintlint says of it.
    const isNamed = (own: string[]): boolean =>
      names.length === 0
        ? isOwn || !own.includes("nolintlint")
        : names.some((name) => isNameAmong(name, own));
    known.set(key, new Set(rules.suppressionNames.flatMap((own, rule) => (isNamed(own) ? rule : []))));
  }
  return known.get(key)!;
}

/** False if it lacks a reason that the policy requires. */
export function isCounted({ reason, reach }: Wording, { policy }: RuleSet): boolean {
  return reason !== undefined || reach === "on" || policy.suppressions?.reason !== "required";
}

/** The suppression comments of one file, and what they cover. */
export class FileSuppressions {
  private readonly byRule = new Map<number, LineRanges<Covered>>();

  private constructor(
    readonly directives: readonly PlacedDirective[],
    rules: RuleSet,
  ) {
    for (const [rule, lines] of coverageByRule(directives, rules))
      this.byRule.set(rule, new LineRanges(lines));
  }

  /** Undefined for a file with no suppression, which is most of them. */
  static of(chunks: readonly Chunk[], rules: RuleSet): FileSuppressions | undefined {
    const directives: PlacedDirective[] = [];
    for (const placed of chunks) {
      const result = resultOf(placed);
      for (const directive of result.directives)
        directives.push({ directive, firstLine: placed.line, declared: result.declarations[0]?.name ?? "" });
    }
    return directives.length > 0 ? new FileSuppressions(directives, rules) : undefined;
  }

  /** Whether the rule is suppressed anywhere. */
  concerns(rule: number): boolean {
    return this.byRule.has(rule);
  }

  /** Whether the rule is suppressed on any of the lines. */
  covers(rule: number, line: number, endLine = line): boolean {
    return this.byRule.get(rule)?.some(line, endLine, () => true) ?? false;
  }

  /** Whether a site is covered on its own line, or else at each place where the matching linter checks report it. */
  silences(rule: number, line: number, linterLines?: readonly [number, number][]): boolean {
    if (this.covers(rule, line)) return true;
    return (
      linterLines !== undefined &&
      linterLines.length > 0 &&
      linterLines.every((lines) => this.covers(rule, ...lines))
    );
  }

  /** The comments that make `covers` true. */
  covering(rule: number, line: number, endLine = line): PlacedDirective[] {
    const found: PlacedDirective[] = [];
    this.byRule.get(rule)?.some(line, endLine, ({ by }) => {
      found.push(by);
      return false;
    });
    return found;
  }
}

/** The lines that the comments cover, for each rule that they name. */
function coverageByRule(directives: readonly PlacedDirective[], rules: RuleSet): Map<number, Covered[]> {
  const covered = new Map<number, Covered[]>();
  /** The `//revive:disable` of each rule that still waits for its `//revive:enable`. */
  const open = new Map<number, Covered>();
  for (const by of directives) {
    const { directive, firstLine } = by;
    if (!isCounted(directive, rules)) continue;
    const { reach } = directive;
    const from = reach === "file" ? 0 : firstLine + directive.row;
    const to = reach === "rows" ? firstLine + directive.endRow : Infinity;
    const lines = { from, to, by };
    for (const rule of rulesNamedBy(directive, rules)) {
      if (reach === "on") {
        if (open.has(rule)) open.get(rule)!.to = from;
        open.delete(rule);
      } else if (reach !== "off") push(covered, rule, lines);
      else if (!open.has(rule)) push(covered, rule, open.set(rule, { ...lines }).get(rule)!);
    }
  }
  return covered;
}
