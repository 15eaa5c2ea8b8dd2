import type { Words } from "@/rules/rule";
import { type ChunkFix, type Complaint, KEPT_WIDTH, type Spot } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import type { PlacedChunk, SourceFile } from "@/checker/engine/source/source-file";
import type { FileSuppressions } from "@/checker/engine/suppressions/file-suppressions";
import type { RuleSet } from "./rule-set";
import { Tally } from "./tally";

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
  /** What the messages of the rule's peers fill in. */
  words: Words | undefined;
  fix: ChunkFix | undefined;
  isFixable: boolean;
  /** Where the peers report it instead. */
  peerLines: [line: number, endLine: number][] | undefined;
  /** What whoever follows a history keeps of it. */
  finding: unknown;
}

/** `counts` holds checked, violations and suppressed for each rule in turn. */
export const COUNTS_WIDTH = 3;

/** Follows the reason for which a file cannot be read, if an earlier version stands in for it. */
export const CARRIED = "; it keeps the findings of its last readable version";

/** All that the rules say of one version of one file. */
export class FileReport {
  readonly counts = new Tally();
  /** Suppressed ones too. */
  readonly violations: Violation[] = [];
  /** Complying sites that judges found; those of visitors stay in the chunks' results. */
  readonly judgedKept: Site[] = [];
  source: SourceFile | undefined = undefined;
  /** The lines of Go that are not blank. */
  lines = 0;
  /** The content of a file that is not Go. */
  text: string | undefined = undefined;
  /** Why the file was not checked, or not by every rule. */
  skipReason: string | undefined = undefined;
  /** The rest of the report is then empty, or that of the file's last readable version. */
  isUnreadable = false;
  suppressions: FileSuppressions | undefined = undefined;
  private excluded: Set<number> | undefined = undefined;

  constructor(
    readonly path: string,
    readonly rules: RuleSet,
  ) {
    for (const rule of rules.excludedAt(path) ?? []) this.exclude(rule);
  }

  get hasSites(): boolean {
    return !this.counts.isEmpty;
  }

  skip(reason: string): this {
    this.skipReason = reason;
    this.isUnreadable = true;
    return this;
  }

  /** Leaves out the rules that need a later version of Go. */
  limitTo(goVersion: string | undefined): void {
    for (const rule of this.rules.tooNewFor(goVersion)) this.exclude(rule);
  }

  /** Leaves out a rule that threw, and says so. Call it before any of the rule's sites is added. */
  fail(rule: number, error: string): void {
    if (!this.applies(rule)) return;
    this.exclude(rule);
    const reason = `not checked by the rule ${this.rules.idOf(rule)}, which failed (${error})`;
    this.skipReason = this.skipReason ? `${this.skipReason}; ${reason}` : reason;
  }

  private exclude(rule: number): void {
    (this.excluded ??= new Set()).add(rule);
  }

  applies(rule: number): boolean {
    return !this.excluded?.has(rule);
  }

  isChecked(rule: number, line: number): boolean {
    return this.applies(rule) && !this.suppressions?.covers(rule, line);
  }

  /** Counts the sites that visitors found to comply. `totals` has their number by rule. */
  countKept({ chunks }: SourceFile, totals: readonly number[]): void {
    const { suppressions } = this;
    const mayBeSuppressed: boolean[] = [];
    for (let rule = 0; rule < totals.length; rule++) {
      if (totals[rule] === 0 || !this.applies(rule)) continue;
      if (suppressions?.concerns(rule)) mayBeSuppressed[rule] = true;
      else this.counts.add(rule * COUNTS_WIDTH, totals[rule]);
    }
    if (!suppressions || mayBeSuppressed.length === 0) return;
    for (const placed of chunks) {
      const { kept } = resultOf(placed);
      for (let at = 0; at < kept.length; at += KEPT_WIDTH) {
        const rule = kept[at]!;
        if (mayBeSuppressed[rule]) this.count(rule, suppressions.covers(rule, placed.line + kept[at + 2]!));
      }
    }
  }

  private count(rule: number, isSuppressed: boolean): void {
    this.counts.add(rule * COUNTS_WIDTH + (isSuppressed ? 2 : 0));
  }

  /** `complaint` is undefined for a site that complies. */
  add(spot: Spot, placed: PlacedChunk | undefined, complaint: Complaint | undefined): void {
    const { rule } = spot;
    if (!this.applies(rule)) return;
    const lineText = (): string => linesAround({ report: this, placed })[spot.row] ?? "";
    if (complaint && this.rules.drops(rule, this.path, complaint.words, lineText)) return;
    const firstLine = placed?.line ?? 1;
    const line = firstLine + spot.row;
    const peerLines = complaint?.peerRows?.map(([row, endRow]): [number, number] => [
      firstLine + row,
      firstLine + endRow,
    ]);
    const isSuppressed = this.suppressions?.silences(rule, line, peerLines) ?? false;
    this.count(rule, isSuppressed);
    if (!complaint) {
      this.judgedKept.push({ spot, placed, line, isSuppressed });
      return;
    }
    if (!isSuppressed) this.counts.add(rule * COUNTS_WIDTH + 1);
    const { message, words, fix } = complaint;
    const isFixable = fix !== undefined;
    this.violations.push({
      spot,
      placed,
      line,
      isSuppressed,
      report: this,
      message,
      words,
      fix,
      isFixable,
      peerLines,
      finding: undefined,
    });
  }
}

// Violations come chunk by chunk, old and new in turn, and one block of constants can hold thousands.
const recentSplits: { holder: object; lines: readonly string[] }[] = [];
const REMEMBERED_SPLITS = 8;

/** The lines of the chunk or file that holds a violation; its own is at `spot.row`. */
export function linesAround({ report, placed }: Pick<Violation, "report" | "placed">): readonly string[] {
  const holder = placed ?? report;
  for (const split of recentSplits) if (split.holder === holder) return split.lines;
  const text = placed ? report.source!.bytes.toString("utf8", placed.start, placed.end) : (report.text ?? "");
  const lines = (text.endsWith("\n") ? text.slice(0, -1) : text).split("\n");
  if (recentSplits.unshift({ holder, lines }) > REMEMBERED_SPLITS) recentSplits.pop();
  return lines;
}
