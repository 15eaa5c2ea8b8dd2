import { allowsGo } from "@/rules/go/version";
import { ExclusionFilter } from "@/rules/policy/golangci/filter";
import { type Policy, ruleOf } from "@/rules/policy/policy";
import type { Rule, MessageArguments } from "@/rules/rule";
import { once } from "@/checker/engine/lifecycle/pairing";
import { type PathKind, pathClassifier, policyGlobs } from "./scope";
import { suppressionNames } from "@/checker/engine/suppressions/names";

/** A policy's rules, ready to run. The engine knows a rule by its index. */
export class RuleSet {
  readonly rules: Rule[];
  readonly options: unknown[];
  readonly suppressionNames: string[][];
  readonly classify: (path: string) => PathKind;
  readonly fileJudges: number[];
  /** The judges of packages, and then those of the repository. */
  readonly wideJudges: { rule: number; isOfRepository: boolean }[];
  readonly projectJudges: number[];
  /** The rules that need a later version of Go. */
  readonly tooNewFor = once((goVersion: string | undefined) =>
    this.rules.flatMap(({ go }, rule) => (go && !allowsGo(goVersion, go) ? [rule] : [])),
  );
  private readonly excluding: (path: string) => number[];
  private readonly including: (path: string) => number[];
  /** The rules that cover only some paths. */
  private readonly narrowed: number[];
  private readonly filters: ExclusionFilter[];

  constructor(readonly policy: Policy) {
    this.rules = policy.rules.map(ruleOf);
    this.options = policy.rules.map((rule) => rule.options);
    this.suppressionNames = this.rules.map(suppressionNames);
    this.classify = pathClassifier(policy.exclude, this.rules);
    const having = (judge: keyof Rule): number[] =>
      this.rules.flatMap((rule, index) => (judge in rule ? [index] : []));
    this.fileJudges = having("judgeFile");
    this.wideJudges = [
      ...having("judgePackage").map((rule) => ({ rule, isOfRepository: false })),
      ...having("judgeRepository").map((rule) => ({ rule, isOfRepository: true })),
    ];
    this.projectJudges = having("judgeProject");
    this.excluding = policyGlobs(policy.rules.map(({ exclude = [] }, rule) => [rule, exclude]));
    this.including = policyGlobs(policy.rules.map(({ paths = [] }, rule) => [rule, paths]));
    this.narrowed = policy.rules.flatMap(({ paths }, rule) => (paths ? [rule] : []));
    this.filters = Object.entries(policy.exclusions ?? {}).map(([owner, exclusions]) => {
      const filtered = policy.rules.map(({ golangci: states }, rule) =>
        states?.owner === owner ? { peers: this.rules[rule]!.peers ?? [], states } : undefined,
      );
      return new ExclusionFilter(exclusions, filtered);
    });
  }

  /** Whether the engine needs a file. An excluded Go file still gives declarations, unless its whole folder is excluded. */
  readonly reads = (path: string): boolean => {
    if (this.classify(path)) return true;
    return (
      path.endsWith(".go") &&
      !/(?:^|\/)[._][^/]*$/.test(path) &&
      this.classify(path.replace(/[^/]*$/, "\uFFFF.go")) === "go"
    );
  };

  get needsWholeTree(): boolean {
    return this.wideJudges.some(({ isOfRepository }) => isOfRepository);
  }

  /** The rules that exclude a path which other rules still check. */
  excludedAt(path: string): Set<number> | undefined {
    const included = this.including(path);
    const excluded = [
      ...this.excluding(path),
      ...this.narrowed.filter((rule) => !included.includes(rule)),
      ...this.filters.flatMap((filter) => filter.excludedAt(path)),
    ];
    return excluded.length > 0 ? new Set(excluded) : undefined;
  }

  /** Whether a golangci-lint config excludes a violation. It then does not count as a site either. */
  drops(rule: number, path: string, words: MessageArguments | undefined, lineText: () => string): boolean {
    return this.filters.some((filter) => filter.drops(rule, path, words, lineText));
  }

  idOf(rule: number): string {
    return this.policy.rules[rule]!.id;
  }
}
