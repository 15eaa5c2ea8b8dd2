import { isDeepStrictEqual } from "node:util";
import type { Fact, GoFileInDetail, GoModule, Judge } from "../../../rules/rule";
import { type FactSpot, KEPT_WIDTH, OWN_NAME } from "../chunk/result";
import { resultOf } from "../source/analyser";
import type { PlacedChunk, SourceFile } from "../source/source-file";
import { FileReport } from "./report";
import type { RuleSet } from "./rule-set";
import { suppressionsOf } from "./suppressions";

/** A judge's word on a file's nth fact or on its package clause. It outlives edits that keep the facts. */
export interface Verdict {
  fact: number | undefined;
  /** Undefined if the site complies. */
  advice: string | undefined;
}

class PlacedFact implements Fact<unknown> {
  readonly data: unknown;

  constructor(
    readonly file: FileView,
    readonly index: number,
    readonly spot: FactSpot,
    readonly placed: PlacedChunk,
  ) {
    this.data = spot.data;
  }
}

/** A file as one rule's judges see it. */
export class FileView implements GoFileInDetail<unknown> {
  readonly facts: PlacedFact[] = [];
  readonly path: string;
  readonly packageName: string;
  readonly isTest: boolean;
  readonly module: GoModule | undefined;
  readonly lineCount: number;

  constructor(readonly owner: JudgedFile) {
    this.path = owner.source.path;
    this.packageName = owner.source.header.packageName;
    this.isTest = owner.isTest;
    this.module = owner.module;
    this.lineCount = owner.source.lineCount;
  }

  lineOf(fact: Fact<unknown>): number {
    const { placed, spot } = fact as PlacedFact;
    return placed.line + spot.row;
  }
}

/** A judge that hands each verdict to `record`, with the file that it is about. */
export function judgeFor(
  options: unknown,
  record: (view: FileView, verdict: Verdict) => void,
): Judge<unknown, unknown> {
  return {
    options,
    expect(at, complies, advice): void {
      const fact = at instanceof PlacedFact ? at : undefined;
      record(fact?.file ?? (at as FileView), { fact: fact?.index, advice: complies ? undefined : advice });
    },
  };
}

/** One version of a Go file, with its facts and what judges have said of them. */
export class JudgedFile {
  readonly isTest: boolean;
  /** By rule, from the judges of packages and from those of the repository. */
  packageVerdicts: (Verdict[] | undefined)[] = [];
  repositoryVerdicts: (Verdict[] | undefined)[] = [];
  private readonly views: (FileView | undefined)[];

  constructor(
    readonly source: SourceFile,
    readonly module: GoModule | undefined,
    private readonly rules: RuleSet,
  ) {
    this.isTest = source.path.endsWith("_test.go");
    this.views = new Array<FileView | undefined>(rules.rules.length);
    for (const placed of source.chunks) {
      for (const spot of resultOf(placed).facts) {
        const view = this.view(spot.rule);
        view.facts.push(new PlacedFact(view, view.facts.length, spot, placed));
      }
    }
  }

  /** The package that it is judged with: external tests go with what they test. */
  get packageName(): string {
    const { packageName } = this.source.header;
    return this.isTest ? packageName.replace(/(?<=.)_test$/, "") : packageName;
  }

  view(rule: number): FileView {
    return (this.views[rule] ??= new FileView(this));
  }

  /** Whether a rule's wider judges would see no difference between two versions. */
  looksLike(other: JudgedFile, rule: number): boolean {
    if (this.module !== other.module || this.source.header.packageName !== other.source.header.packageName)
      return false;
    const mine = this.views[rule]?.facts ?? [];
    const theirs = other.views[rule]?.facts ?? [];
    return (
      mine.length === theirs.length &&
      mine.every(
        ({ data }, index) => data === theirs[index]!.data || isDeepStrictEqual(data, theirs[index]!.data),
      )
    );
  }

  report(): FileReport {
    const { source, rules } = this;
    const report = new FileReport(source.path, rules);
    report.source = source;
    report.isSuppressed = suppressionsOf(source, rules.suppressionNames);
    for (const placed of source.chunks) {
      const { kept, broken } = resultOf(placed);
      for (let at = 0; at < kept.length; at += KEPT_WIDTH)
        report.count(kept[at]!, placed.line + kept[at + 2]!);
      for (const spot of broken) report.add(spot, placed, spot.message);
    }
    for (const rule of rules.fileJudges) {
      const judge = judgeFor(rules.options[rule], (_, verdict) => this.addVerdict(report, rule, verdict));
      rules.rules[rule]!.judgeFile?.(this.view(rule), judge);
    }
    for (const rule of rules.packageJudges) {
      for (const verdict of this.packageVerdicts[rule] ?? []) this.addVerdict(report, rule, verdict);
    }
    for (const rule of rules.repositoryJudges) {
      for (const verdict of this.repositoryVerdicts[rule] ?? []) this.addVerdict(report, rule, verdict);
    }
    return report;
  }

  private addVerdict(report: FileReport, rule: number, { fact, advice }: Verdict): void {
    if (fact !== undefined) {
      const { spot, placed } = this.view(rule).facts[fact]!;
      return report.add(spot, placed, advice);
    }
    const row = this.source.header.packageLine - 1;
    report.add({ rule, declaration: 0, row, column: 0, mark: OWN_NAME }, this.source.chunks[0], advice);
  }
}
