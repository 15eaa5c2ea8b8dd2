import type { MessageArguments } from "@/rules/rule";
import { type ChunkFix, type ViolationDetails, type ChunkSite } from "@/checker/engine/chunk/result";
import { resultOf } from "@/checker/engine/source/analyser";
import { looksGenerated } from "@/checker/engine/source/lax-generated";
import type { Chunk, SourceFile } from "@/checker/engine/source/source-file";
import type { FileSuppressions } from "@/checker/engine/suppressions/file-suppressions";
import type { RuleSet } from "./rule-set";

/** A site in one version of a Go file, or of another file that a rule reads. */
export interface FileSite {
  /** The same object for as long as its chunk is unchanged. */
  site: ChunkSite;
  /** Undefined outside Go files. */
  chunk: Chunk | undefined;
  line: number;
  isSuppressed: boolean;
}

export interface Violation extends FileSite {
  report: FileReport;
  message: string;
  /** The arguments for the messages of the matching linter checks. */
  words: MessageArguments | undefined;
  fix: ChunkFix | undefined;
  isFixable: boolean;
  /** The lines at which the matching linter checks report it, if those differ. */
  linterLines: [line: number, endLine: number][] | undefined;
  /** The stored finding that this violation belongs to. Only the recorder of a history uses it. */
  finding: unknown;
}

/** The sites of one rule. `checked` includes `violations`, and neither includes `suppressed`. */
export interface Counts {
  checked: number;
  violations: number;
  suppressed: number;
}

/** Everything that the rules found in one version of one file. */
export class FileReport {
  /** By rule index, for the rules that have a site here. */
  readonly counts = new Map<number, Counts>();
  /** Includes the suppressed ones. */
  readonly violations: Violation[] = [];
  /** Compliant sites that judges found. Those that visitors found are in the chunks' results. */
  readonly judgedCompliant: FileSite[] = [];
  source: SourceFile | undefined = undefined;
  /** How many lines of Go are not blank. */
  lines = 0;
  /** The content of a file that is not Go. */
  text: string | undefined = undefined;
  /** Why the file was not checked, or not by every rule. */
  skipReason: string | undefined = undefined;
  /** The ids of the rules that threw on this file. */
  failedRules: readonly string[] | undefined = undefined;
  /** If true, the rest of the report is empty or describes the file's last readable version. */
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
    return this.counts.size > 0;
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

  /** Leaves out the rules of a config with `generated: lax`, if the file looks generated. */
  excludeIfGenerated({ bytes }: SourceFile): void {
    const { rules, exclusions } = this.rules.policy;
    if (!(exclusions?.organisation?.isLax || exclusions?.repository?.isLax) || !looksGenerated(bytes)) return;
    rules.forEach(
      ({ golangci }, rule) => golangci && exclusions[golangci.owner]?.isLax && this.exclude(rule),
    );
  }

  /** Leaves out a rule that threw, and says so. Call it before any of the rule's sites is added. */
  fail(rule: number, error: string): void {
    if (!this.applies(rule)) return;
    this.exclude(rule);
    this.failedRules = [...(this.failedRules ?? []), this.rules.idOf(rule)];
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
  countCompliant({ chunks }: SourceFile, totals: readonly number[]): void {
    const { suppressions } = this;
    const mayBeSuppressed: boolean[] = [];
    for (let rule = 0; rule < totals.length; rule++) {
      if (totals[rule] === 0 || !this.applies(rule)) continue;
      if (suppressions?.concerns(rule)) mayBeSuppressed[rule] = true;
      else this.countsOf(rule).checked += totals[rule]!;
    }
    if (!suppressions || mayBeSuppressed.length === 0) return;
    for (const chunk of chunks) {
      for (const { rule, row } of resultOf(chunk).compliant)
        if (mayBeSuppressed[rule]) this.count(rule, suppressions.covers(rule, chunk.line + row));
    }
  }

  private countsOf(rule: number): Counts {
    let counts = this.counts.get(rule);
    if (!counts) this.counts.set(rule, (counts = { checked: 0, violations: 0, suppressed: 0 }));
    return counts;
  }

  private count(rule: number, isSuppressed: boolean): void {
    if (isSuppressed) this.countsOf(rule).suppressed++;
    else this.countsOf(rule).checked++;
  }

  /** `details` is undefined for a site that complies. */
  add(site: ChunkSite, chunk: Chunk | undefined, details: ViolationDetails | undefined): void {
    const { rule } = site;
    if (!this.applies(rule)) return;
    const lineText = (): string => linesAround({ report: this, chunk })[site.row] ?? "";
    if (details && this.rules.drops(rule, this.path, details.words, lineText)) return;
    const firstLine = chunk?.line ?? 1;
    const line = firstLine + site.row;
    const linterLines = details?.linterRows?.map(([row, endRow]): [number, number] => [
      firstLine + row,
      firstLine + endRow,
    ]);
    const isSuppressed = this.suppressions?.silences(rule, line, linterLines) ?? false;
    this.count(rule, isSuppressed);
    if (!details) {
      this.judgedCompliant.push({ site, chunk, line, isSuppressed });
      return;
    }
    if (!isSuppressed) this.countsOf(rule).violations++;
    const { message, words, fix } = details;
    const isFixable = fix !== undefined;
    this.violations.push({
      site,
      chunk,
      line,
      isSuppressed,
      report: this,
      message,
      words,
      fix,
      isFixable,
      linterLines,
      finding: undefined,
    });
  }
}

// One chunk can have thousands of violations, so the last few chunks that were split into lines are remembered.
const recentSplits: { holder: object; lines: readonly string[] }[] = [];
const REMEMBERED_SPLITS = 8;

/** The lines of the chunk or file that holds a violation. The violation's own line is at `site.row`. */
export function linesAround({ report, chunk }: Pick<Violation, "report" | "chunk">): readonly string[] {
  const holder = chunk ?? report;
  for (const split of recentSplits) if (split.holder === holder) return split.lines;
  const text = chunk ? report.source!.bytes.toString("utf8", chunk.start, chunk.end) : (report.text ?? "");
  const lines = (text.endsWith("\n") ? text.slice(0, -1) : text).split("\n");
  if (recentSplits.unshift({ holder, lines }) > REMEMBERED_SPLITS) recentSplits.pop();
  return lines;
}
