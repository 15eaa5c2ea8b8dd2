import { KEPT_WIDTH, type Spot } from "../chunk/result";
import { resultOf } from "../source/analyser";
import type { PlacedChunk, SourceFile } from "../source/source-file";
import type { RuleSet } from "./rule-set";
import type { IsSuppressed } from "./suppressions";

/** A site in one version of a Go file, or of another file that a rule reads. */
export interface Site {
  /** The same object for as long as its chunk is unchanged. */
  spot: Spot;
  /** Undefined outside Go files. */
  placed: PlacedChunk | undefined;
  line: number;
  isSuppressed: boolean;
}

export interface Violation extends Site {
  report: FileReport;
  message: string;
}

/** `counts` holds checked, violations and suppressed for each rule in turn. */
export const COUNTS_WIDTH = 3;

/** All that the rules say of one version of one file. */
export class FileReport {
  readonly counts: number[];
  /** Suppressed ones too. */
  readonly violations: Violation[] = [];
  /** Complying sites that judges found; those of visitors stay in the chunks' results. */
  readonly judgedKept: Site[] = [];
  source: SourceFile | undefined;
  /** The content of a file that is not Go. */
  text: string | undefined;
  skipReason: string | undefined;
  isSuppressed: IsSuppressed | undefined;
  private readonly excluded: ReadonlySet<number> | undefined;

  constructor(
    readonly path: string,
    rules: RuleSet,
  ) {
    this.counts = new Array<number>(rules.rules.length * COUNTS_WIDTH).fill(0);
    this.excluded = rules.excludedAt(path);
  }

  isChecked(rule: number, line: number): boolean {
    return !this.excluded?.has(rule) && !this.isSuppressed?.(rule, line);
  }

  /** Counts the sites that visitors found to comply. `totals` has their number by rule. */
  countKept({ chunks }: SourceFile, totals: readonly number[]): void {
    if (!this.excluded && !this.isSuppressed) {
      for (let rule = 0; rule < totals.length; rule++) this.counts[rule * COUNTS_WIDTH]! += totals[rule]!;
      return;
    }
    for (const placed of chunks) {
      const { kept } = resultOf(placed);
      for (let at = 0; at < kept.length; at += KEPT_WIDTH) this.count(kept[at]!, placed.line + kept[at + 2]!);
    }
  }

  /** Counts a site, and tells whether it is suppressed. */
  private count(rule: number, line: number): boolean {
    if (this.excluded?.has(rule)) return false;
    const isSuppressed = this.isSuppressed?.(rule, line) ?? false;
    this.counts[rule * COUNTS_WIDTH + (isSuppressed ? 2 : 0)]!++;
    return isSuppressed;
  }

  /** `message` is undefined for a site that complies. */
  add(spot: Spot, placed: PlacedChunk | undefined, message: string | undefined): void {
    if (this.excluded?.has(spot.rule)) return;
    const line = (placed?.line ?? 1) + spot.row;
    const isSuppressed = this.count(spot.rule, line);
    if (message === undefined) {
      this.judgedKept.push({ spot, placed, line, isSuppressed });
      return;
    }
    if (!isSuppressed) this.counts[spot.rule * COUNTS_WIDTH + 1]!++;
    this.violations.push({ spot, placed, line, isSuppressed, report: this, message });
  }
}

// Violations come chunk by chunk, and one block of constants can hold thousands.
let lastSplit: { holder: object; lines: readonly string[] } | undefined;

/** The lines of the chunk or file that holds a violation; its own is at `spot.row`. */
export function linesAround({ report, placed }: Violation): readonly string[] {
  const holder = placed ?? report;
  if (lastSplit?.holder === holder) return lastSplit.lines;
  const text = placed ? report.source!.bytes.toString("utf8", placed.start, placed.end) : (report.text ?? "");
  return (lastSplit = { holder, lines: text.replace(/\n$/, "").split("\n") }).lines;
}
