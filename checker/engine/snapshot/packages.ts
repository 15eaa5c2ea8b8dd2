import type { GoPackage } from "@/rules/rule";
import { failureOf } from "@/checker/engine/failure";
import { NO_JUDGEMENTS, type Judgement, type ViewedFile, judgeFor, compact } from "./file-view";
import type { JudgedFile } from "./judged-file";
import type { RuleSet } from "./rule-set";
import { isSameJson } from "./same-json";
import { dirOf } from "./scope";

/** The Go files of one folder, grouped into packages, each sorted by path. */
export function packagesAmong(files: Iterable<JudgedFile>): JudgedFile[][] {
  const byName = new Map<string, JudgedFile[]>();
  for (const file of [...files].sort((a, b) => (a.source.path < b.source.path ? -1 : 1))) {
    const name = file.packageName;
    const siblings = byName.get(name);
    if (siblings) siblings.push(file);
    else byName.set(name, [file]);
  }
  return [...byName.values()];
}

function packageView(members: readonly JudgedFile[], rule: number): GoPackage<unknown> {
  const first = members[0]!;
  const files = members.map((file) => file.view(rule));
  const facts = ([] as GoPackage<unknown>["facts"]).concat(...files.map((file) => file.facts));
  return { dir: dirOf(first.source.path), name: first.packageName, module: first.module, files, facts };
}

function isSame(a: Judgement, b: Judgement): boolean {
  return (
    a.fact === b.fact &&
    a.advice === b.advice &&
    a.noFix === b.noFix &&
    a.failure === b.failure &&
    isSameJson(a.words, b.words)
  );
}

function areSame(a: readonly Judgement[], b = NO_JUDGEMENTS): boolean {
  return a.length === b.length && a.every((judgement, index) => isSame(judgement, b[index]!));
}

/** Runs one of the `wideJudges`; returns the files whose judgements changed. */
export function judgePackages(
  packages: readonly JudgedFile[][],
  rules: RuleSet,
  index: number,
): JudgedFile[] {
  const { rule, isOfRepository } = rules.wideJudges[index]!;
  const judgements = new Map<ViewedFile, Judgement[]>();
  const judge = judgeFor(rules.options[rule], ({ owner }, judgement) => {
    const earlier = judgements.get(owner);
    if (earlier) earlier.push(judgement);
    else judgements.set(owner, [judgement]);
  });
  const code = rules.rules[rule]!;
  const attempt = (files: readonly JudgedFile[], run: () => void): void => {
    const failure = failureOf(run);
    if (failure === undefined) return;
    for (const file of files) judgements.set(file, [{ fact: undefined, advice: undefined, failure }]);
  };
  if (isOfRepository) {
    const views = packages.map((members) => packageView(members, rule));
    attempt(packages.flat(), () => code.judgeRepository?.(views, judge));
  } else {
    for (const members of packages)
      attempt(members, () => code.judgePackage?.(packageView(members, rule), judge));
  }
  const changed: JudgedFile[] = [];
  for (const members of packages) {
    for (const file of members) {
      if (areSame(file.wideJudgements[index]!, judgements.get(file))) continue;
      file.wideJudgements[index] = compact(judgements.get(file));
      changed.push(file);
    }
  }
  return changed;
}
