import { fileGoVersion } from "@/rules/go/version";
import type { GoModule } from "@/rules/rule";
import { type ChunkFact, OWN_NAME } from "@/checker/engine/chunk/result";
import { failureOf } from "@/checker/engine/failure";
import { resultOf } from "@/checker/engine/source/analyser";
import { type Hunk, hunksBetween } from "@/checker/engine/source/hunks";
import type { Chunk, SourceFile } from "@/checker/engine/source/source-file";
import { FileSuppressions } from "@/checker/engine/suppressions/file-suppressions";
import { FileView, NO_JUDGEMENTS, FileFact, type Judgement, judgeFor, compact } from "./file-view";
import { FileReport } from "./report";
import type { RuleSet } from "./rule-set";

const CARRIED = "; it keeps the findings of its last readable version";
const NO_FACTS: readonly FileFact[] = [];

function hasSomethingToReport(chunk: Chunk): boolean {
  const { violations, directives, failures } = resultOf(chunk);
  return violations.length > 0 || directives.length > 0 || failures !== undefined;
}

/** The current version of a Go file, with its facts and the judgements that rules made on them. */
export class JudgedFile {
  readonly isTest: boolean;
  goVersion: string | undefined;
  /** Why the file cannot be read now. `source` is then its last readable version. */
  fault: string | undefined = undefined;
  /** From the judges of packages and then of the repository, in the order of the rule set's `wideJudges`. */
  readonly wideJudgements: (readonly Judgement[])[];
  /** From each of the rule set's `fileJudges`. An entry is cleared when that judge must run again. */
  private readonly fileJudgements: (readonly Judgement[] | undefined)[];
  /** By rule index, for the rules that have had facts in this file. */
  private readonly views: (FileView | undefined)[];
  /** By rule index, the number of compliant sites that visitors found. */
  private readonly compliantTotals: number[];
  private lines = 0;

  constructor(
    public source: SourceFile,
    public module: GoModule | undefined,
    private readonly rules: RuleSet,
  ) {
    this.isTest = source.path.endsWith("_test.go");
    this.wideJudgements = rules.wideJudges.map(() => NO_JUDGEMENTS);
    this.fileJudgements = rules.fileJudges.map(() => undefined);
    this.views = new Array<FileView | undefined>(rules.rules.length);
    this.compliantTotals = new Array<number>(rules.rules.length).fill(0);
    this.goVersion = fileGoVersion(module, source.header.constraint);
    this.apply({ start: 0, old: [], now: source.chunks }, []);
  }

  /** The package that the file is judged with. A `_test` package counts as the package that it tests. */
  get packageName(): string {
    const { packageName } = this.source.header;
    return this.isTest ? packageName.replace(/(?<=.)_test$/, "") : packageName;
  }

  view(rule: number): FileView {
    return this.views[rule] ?? new FileView(this);
  }

  /** Moves on to a new version. Returns, for each rule, whether anything that its judges read has changed. */
  update(source: SourceFile, module: GoModule | undefined): boolean[] {
    const goVersion = fileGoVersion(module, source.header.constraint);
    const hasMoved =
      module !== this.module ||
      goVersion !== this.goVersion ||
      source.header.packageName !== this.source.header.packageName;
    const differs = new Array<boolean>(this.views.length).fill(hasMoved);
    for (const hunk of hunksBetween(this.source.chunks, source.chunks)) this.apply(hunk, differs);
    this.source = source;
    this.module = module;
    this.goVersion = goVersion;
    this.rules.fileJudges.forEach((rule, judge) => {
      if (differs[rule]) this.fileJudgements[judge] = undefined;
    });
    return differs;
  }

  report(): FileReport {
    const { source, rules } = this;
    const report = new FileReport(source.path, rules);
    report.source = source;
    report.lines = this.lines;
    if (this.fault) report.skip(this.fault + CARRIED);
    report.limitTo(this.goVersion);
    report.excludeIfGenerated(source);
    const reportable = source.chunks.filter(hasSomethingToReport);
    report.suppressions = FileSuppressions.of(reportable, rules);
    // Failures come first, since a rule that threw has no sites in the file.
    for (const chunk of reportable) {
      const { failures } = resultOf(chunk);
      if (failures) for (const [rule, error] of failures) report.fail(rule, error);
    }
    const judgements = this.judgements();
    for (const [rule, [first]] of judgements)
      if (first?.failure !== undefined) report.fail(rule, first.failure);
    report.countCompliant(source, this.compliantTotals);
    for (const chunk of reportable) {
      for (const site of resultOf(chunk).violations) report.add(site, chunk, site);
    }
    for (const [rule, ofRule] of judgements)
      for (const judgement of ofRule) this.addJudgement(report, rule, judgement);
    return report;
  }

  /** `index` is the rule's position in `fileJudges`. */
  private judge(rule: number, index: number): readonly Judgement[] {
    const { rules, options } = this.rules;
    const found: Judgement[] = [];
    const view = this.view(rule);
    const judge = judgeFor(options[rule], (_, judgement) => found.push(judgement));
    const failure = failureOf(() => rules[rule]!.judgeFile?.(view, judge));
    const judgements =
      failure === undefined ? compact(found) : [{ fact: undefined, advice: undefined, failure }];
    if (!view.hasShownLines) this.fileJudgements[index] = judgements;
    return judgements;
  }

  /** The judgements of file judges, followed by those of package and repository judges. */
  private judgements(): [rule: number, readonly Judgement[]][] {
    const all: [number, readonly Judgement[]][] = [];
    const add = (rule: number, judgements: readonly Judgement[]): unknown =>
      judgements.length > 0 && all.push([rule, judgements]);
    this.rules.fileJudges.forEach((rule, index) =>
      add(rule, this.fileJudgements[index] ?? this.judge(rule, index)),
    );
    this.rules.wideJudges.forEach(({ rule }, index) => add(rule, this.wideJudgements[index]!));
    return all;
  }

  private apply(hunk: Hunk, differs: boolean[]): void {
    const { views } = this;
    const { old, now } = hunk;
    this.addTotals(old, -1);
    this.addTotals(now, 1);
    const fresh = new Array<FileFact[] | undefined>(views.length);
    for (const chunk of old) for (const { rule } of resultOf(chunk).facts) fresh[rule] ??= [];
    for (const chunk of now) {
      for (const site of resultOf(chunk).facts) {
        const view = (views[site.rule] ??= new FileView(this));
        (fresh[site.rule] ??= []).push(new FileFact(view, site, chunk.index));
      }
    }
    for (let rule = 0; rule < views.length; rule++) {
      if (!fresh[rule] && old.length === now.length) continue;
      if (views[rule]?.apply(hunk, fresh[rule] ?? NO_FACTS)) differs[rule] = true;
    }
  }

  private addTotals(chunks: readonly Chunk[], sign: 1 | -1): void {
    for (const chunk of chunks) {
      const { compliant, lines } = resultOf(chunk);
      this.lines += sign * lines;
      for (const { rule } of compliant) this.compliantTotals[rule]! += sign;
    }
  }

  private addJudgement(report: FileReport, rule: number, { fact, advice, words, noFix }: Judgement): void {
    const row = this.source.header.packageLine - 1;
    const chunk = fact ? fact.chunk : this.source.chunks[0];
    const site: Omit<ChunkFact, "data"> = fact?.site ?? {
      rule,
      declaration: 0,
      row,
      column: 0,
      length: 0,
      hash: OWN_NAME,
    };
    const fix = noFix ? undefined : site.fix;
    report.add(site, chunk, advice === undefined ? undefined : { message: advice, words, fix });
  }
}
