import { fileGoVersion } from "@/rules/go/version";
import type { GoModule } from "@/rules/rule";
import { type FactSpot, KEPT_WIDTH, OWN_NAME } from "@/checker/engine/chunk/result";
import { failureOf } from "@/checker/engine/failure";
import { resultOf } from "@/checker/engine/source/analyser";
import { type Hunk, hunksBetween } from "@/checker/engine/source/hunks";
import type { PlacedChunk, SourceFile } from "@/checker/engine/source/source-file";
import { FileSuppressions } from "@/checker/engine/suppressions/file-suppressions";
import { FileView, NO_VERDICTS, PlacedFact, type Verdict, judgeFor, toKeep } from "./file-view";
import { CARRIED, FileReport } from "./report";
import type { RuleSet } from "./rule-set";

const NO_FACTS: readonly PlacedFact[] = [];

function isNotable(placed: PlacedChunk): boolean {
  const { broken, directives, failures } = resultOf(placed);
  return broken.length > 0 || directives.length > 0 || failures !== undefined;
}

/** A Go file as it now stands, with its facts and what judges have said of them. */
export class JudgedFile {
  readonly isTest: boolean;
  goVersion: string | undefined;
  /** Why the file cannot be read now. `source` is then its last readable version. */
  fault: string | undefined = undefined;
  /** From the judges of packages and then of the repository, in the order of the rule set's `wideJudges`. */
  readonly wideVerdicts: (readonly Verdict[])[];
  /** From each of the file's own judges, for as long as it would see no difference. */
  private readonly fileVerdicts: (readonly Verdict[] | undefined)[];
  /** By rule, for those that have had facts here. */
  private readonly views: (FileView | undefined)[];
  /** By rule, the complying sites in its chunks' results. */
  private readonly keptTotals: number[];
  private lines = 0;

  constructor(
    public source: SourceFile,
    public module: GoModule | undefined,
    private readonly rules: RuleSet,
  ) {
    this.isTest = source.path.endsWith("_test.go");
    this.wideVerdicts = rules.wideJudges.map(() => NO_VERDICTS);
    this.fileVerdicts = rules.fileJudges.map(() => undefined);
    this.views = new Array<FileView | undefined>(rules.rules.length);
    this.keptTotals = new Array<number>(rules.rules.length).fill(0);
    this.goVersion = fileGoVersion(module, source.header.constraint);
    this.apply({ start: 0, old: [], now: source.chunks }, []);
  }

  /** The package that it is judged with: external tests go with what they test. */
  get packageName(): string {
    const { packageName } = this.source.header;
    return this.isTest ? packageName.replace(/(?<=.)_test$/, "") : packageName;
  }

  view(rule: number): FileView {
    return this.views[rule] ?? new FileView(this);
  }

  /** Moves on to a new version, and tells by rule whether its wider judges would see a difference. */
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
      if (differs[rule]) this.fileVerdicts[judge] = undefined;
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
    const notable = source.chunks.filter(isNotable);
    report.suppressions = FileSuppressions.of(notable, rules);
    // Failures come first, since a rule that threw has no sites in the file.
    for (const placed of notable) {
      const { failures } = resultOf(placed);
      if (failures) for (const [rule, error] of failures) report.fail(rule, error);
    }
    const verdicts = this.verdicts();
    for (const [rule, [first]] of verdicts)
      if (first?.failure !== undefined) report.fail(rule, first.failure);
    report.countKept(source, this.keptTotals);
    for (const placed of notable) {
      for (const spot of resultOf(placed).broken) report.add(spot, placed, spot);
    }
    for (const [rule, ofRule] of verdicts)
      for (const verdict of ofRule) this.addVerdict(report, rule, verdict);
    return report;
  }

  /** `index` is the judge's place among those of files. */
  private judge(rule: number, index: number): readonly Verdict[] {
    const { rules, options } = this.rules;
    const found: Verdict[] = [];
    const view = this.view(rule);
    const judge = judgeFor(options[rule], (_, verdict) => found.push(verdict));
    const failure = failureOf(() => rules[rule]!.judgeFile?.(view, judge));
    const verdicts =
      failure === undefined ? toKeep(found) : [{ fact: undefined, advice: undefined, failure }];
    if (!view.hasShownLines) this.fileVerdicts[index] = verdicts;
    return verdicts;
  }

  /** Those of the file's own judges, and those that wider judges left. */
  private verdicts(): [rule: number, readonly Verdict[]][] {
    const all: [number, readonly Verdict[]][] = [];
    const add = (rule: number, verdicts: readonly Verdict[]): unknown =>
      verdicts.length > 0 && all.push([rule, verdicts]);
    this.rules.fileJudges.forEach((rule, index) =>
      add(rule, this.fileVerdicts[index] ?? this.judge(rule, index)),
    );
    this.rules.wideJudges.forEach(({ rule }, index) => add(rule, this.wideVerdicts[index]!));
    return all;
  }

  private apply(hunk: Hunk, differs: boolean[]): void {
    const { views } = this;
    const { old, now } = hunk;
    this.addTotals(old, -1);
    this.addTotals(now, 1);
    const fresh = new Array<PlacedFact[] | undefined>(views.length);
    for (const placed of old) for (const { rule } of resultOf(placed).facts) fresh[rule] ??= [];
    for (const placed of now) {
      for (const spot of resultOf(placed).facts) {
        const view = (views[spot.rule] ??= new FileView(this));
        (fresh[spot.rule] ??= []).push(new PlacedFact(view, spot, placed.index));
      }
    }
    for (let rule = 0; rule < views.length; rule++) {
      if (!fresh[rule] && old.length === now.length) continue;
      if (views[rule]?.apply(hunk, fresh[rule] ?? NO_FACTS)) differs[rule] = true;
    }
  }

  private addTotals(chunks: readonly PlacedChunk[], sign: 1 | -1): void {
    for (const placed of chunks) {
      const { kept, lines } = resultOf(placed);
      this.lines += sign * lines;
      for (let at = 0; at < kept.length; at += KEPT_WIDTH) this.keptTotals[kept[at]!]! += sign;
    }
  }

  private addVerdict(report: FileReport, rule: number, { fact, advice, words, noFix }: Verdict): void {
    const row = this.source.header.packageLine - 1;
    const placed = fact ? fact.placed : this.source.chunks[0];
    const spot: Omit<FactSpot, "data"> = fact?.spot ?? {
      rule,
      declaration: 0,
      row,
      column: 0,
      length: 0,
      mark: OWN_NAME,
    };
    const fix = noFix ? undefined : spot.fix;
    report.add(spot, placed, advice === undefined ? undefined : { message: advice, words, fix });
  }
}
