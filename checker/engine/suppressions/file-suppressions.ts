import type { Directive } from "@/checker/engine/chunk/result";
import type { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { resultOf } from "@/checker/engine/source/analyser";
import type { Chunk } from "@/checker/engine/source/source-file";
import { isNameAmong } from "./names";

export interface PlacedDirective {
  directive: Directive;
  /** The line of its chunk's first row. */
  firstLine: number;
}

/** The lines that one comment covers for one rule. */
interface Stretch {
  from: number;
  to: number;
  by: PlacedDirective;
}

/** What a comment says, apart from where it stands. */
export type Wording = Pick<Directive, "reach" | "names" | "text" | "isOwn" | "reason" | "until">;

export function isAbout({ names, reach }: Wording, rule: number, rules: RuleSet): boolean {
  const ruleNames = rules.suppressionNames[rule]!;
  return reach !== "none" && (names.length === 0 || names.some((name) => isNameAmong(name, ruleNames)));
}

/** False if it lacks a reason that the policy requires. */
export function isCounted({ reason, reach }: Wording, { policy }: RuleSet): boolean {
  return reason !== undefined || reach === "on" || policy.suppressions?.reason !== "required";
}

/** The suppression comments of one file, and what they cover. */
export class FileSuppressions {
  private readonly stretches: Stretch[][] = [];

  private constructor(
    readonly directives: readonly PlacedDirective[],
    private readonly rules: RuleSet,
  ) {}

  /** Undefined for a file with no suppression, which is most of them. */
  static of(chunks: readonly Chunk[], rules: RuleSet): FileSuppressions | undefined {
    const directives: PlacedDirective[] = [];
    for (const placed of chunks) {
      for (const directive of resultOf(placed).directives)
        directives.push({ directive, firstLine: placed.line });
    }
    return directives.length > 0 ? new FileSuppressions(directives, rules) : undefined;
  }

  /** Whether the rule is suppressed anywhere. */
  concerns(rule: number): boolean {
    return this.stretchesOf(rule).length > 0;
  }

  /** Whether the rule is suppressed on any of the lines. */
  covers(rule: number, line: number, endLine = line): boolean {
    for (const { from, to } of this.stretchesOf(rule)) if (from <= endLine && line <= to) return true;
    return false;
  }

  /** Whether a site is covered on its own line, or else at each place where the peers report it. */
  silences(rule: number, line: number, peerLines?: readonly [number, number][]): boolean {
    if (this.covers(rule, line)) return true;
    return (
      peerLines !== undefined &&
      peerLines.length > 0 &&
      peerLines.every((lines) => this.covers(rule, ...lines))
    );
  }

  /** The comments that make `covers` true. */
  covering(rule: number, line: number, endLine = line): PlacedDirective[] {
    return this.stretchesOf(rule).flatMap(({ from, to, by }) => (from <= endLine && line <= to ? [by] : []));
  }

  private stretchesOf(rule: number): Stretch[] {
    const known = this.stretches[rule];
    if (known) return known;
    const stretches: Stretch[] = [];
    let open: Stretch | undefined;
    for (const by of this.directives) {
      const { directive, firstLine } = by;
      if (!isCounted(directive, this.rules) || !isAbout(directive, rule, this.rules)) continue;
      const { reach } = directive;
      const from = firstLine + directive.row;
      if (reach === "file") stretches.push({ from: 0, to: Infinity, by });
      else if (reach === "rows") stretches.push({ from, to: firstLine + directive.endRow, by });
      else if (reach === "off" && !open) stretches.push((open = { from, to: Infinity, by }));
      else if (reach === "on" && open) [open.to, open] = [from, undefined];
    }
    return (this.stretches[rule] = stretches);
  }
}
