import { type Policy, ruleOf } from "../../../rules/policy/policy";
import type { Rule } from "../../../rules/rule";
import { type PathKind, pathClassifier, policyGlobs } from "./scope";
import { suppressionNames } from "./suppressions";

/** A policy's rules, ready to run. The engine knows a rule by its index. */
export class RuleSet {
  readonly rules: Rule[];
  readonly options: unknown[];
  readonly suppressionNames: string[][];
  readonly classify: (path: string) => PathKind;
  readonly fileJudges: number[];
  readonly packageJudges: number[];
  readonly repositoryJudges: number[];
  readonly projectJudges: number[];
  private readonly excluding: (path: string) => number[];
  private readonly including: (path: string) => number[];
  /** The rules that cover only some paths. */
  private readonly narrowed: number[];

  constructor(readonly policy: Policy) {
    this.rules = policy.rules.map(ruleOf);
    this.options = policy.rules.map((rule) => rule.options);
    this.suppressionNames = this.rules.map(suppressionNames);
    this.classify = pathClassifier(policy.exclude, this.rules);
    const having = (judge: keyof Rule): number[] =>
      this.rules.flatMap((rule, index) => (judge in rule ? [index] : []));
    this.fileJudges = having("judgeFile");
    this.packageJudges = having("judgePackage");
    this.repositoryJudges = having("judgeRepository");
    this.projectJudges = having("judgeProject");
    this.excluding = policyGlobs(policy.rules.map(({ exclude = [] }, rule) => [rule, exclude]));
    this.including = policyGlobs(policy.rules.map(({ paths = [] }, rule) => [rule, paths]));
    this.narrowed = policy.rules.flatMap(({ paths }, rule) => (paths ? [rule] : []));
  }

  /** The rules for which a path is out of scope, though it is not for all. */
  excludedAt(path: string): Set<number> | undefined {
    const included = this.including(path);
    const excluded = [...this.excluding(path), ...this.narrowed.filter((rule) => !included.includes(rule))];
    return excluded.length > 0 ? new Set(excluded) : undefined;
  }

  idOf(rule: number): string {
    return this.policy.rules[rule]!.id;
  }
}
