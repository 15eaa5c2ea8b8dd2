/** The reports behind a repository's page and the pages of its rules and packages. */
import type { StoredRule } from "../../prisma/store/history/formats";
import {
  breakdownOf,
  foldersAbove,
  type Breakdown,
  type PackageStanding,
  type RuleStanding,
} from "./breakdown";
import { chartOf } from "./chart";
import type { ChartData } from "../render/chart-data";
import { headlineOf, moversOf, weeksOf, type Headline, type Movers, type WeekFlow } from "./headline";
import { heatMapOf, hotFilesAt, skippedFiles, type HeatMap, type HotFile } from "./hotspots";
import { packageOf } from "../model/history";
import { oneValue, type Query } from "../model/parameters";
import { describeRange, readRange, type Range, type RangeDescription } from "../model/period";
import type { OpenRepository, RepositoryStatus } from "./open";
import { knownPackage, knownRule, readScope, WHOLE, type Scope } from "./scope";
import { trendOf } from "./trend";

/** Parameters: range, from, to; rule, package, subpackages (the focus); compare, metric. */
export interface ScopeReport {
  repository: RepositoryStatus;
  range: RangeDescription;
  /** What the headline and the tables cover. */
  scope: Scope;
  headline: Headline;
  rules: RuleStanding[];
  packages: PackageStanding[];
  /** The part of the scope that the parameters chose, which the chart, movers and weeks follow. */
  focus: Scope & { headline: Headline };
  chart: ChartData;
  movers: Movers;
  weeks: WeekFlow[];
}

function measure(
  repository: OpenRepository,
  query: Query,
  scope: Scope,
): { report: ScopeReport; range: Range; breakdown: Breakdown } {
  const { ledger } = repository;
  const range = readRange(ledger, query);
  const focus = readScope(repository, query, scope);
  const trend = trendOf(ledger, focus);
  const focused = headlineOf(ledger, range.span, focus, trend);
  const isNarrowed =
    focus.rule !== scope.rule || focus.package !== scope.package || focus.subpackages !== scope.subpackages;
  const chart = chartOf(repository, query, { range, base: scope, focus, trend });
  const breakdown = breakdownOf(ledger, range, scope);
  const report = {
    repository: repository.status,
    range: describeRange(range),
    scope,
    headline: isNarrowed ? headlineOf(ledger, range.span, scope, trendOf(ledger, scope)) : focused,
    rules: breakdown.rules,
    packages: breakdown.packages,
    focus: { ...focus, headline: focused },
    chart,
    movers: moversOf(trend, range.span, chart.unit),
    weeks: weeksOf(trend, range),
  };
  return { report, range, breakdown };
}

export interface RepositoryReport extends ScopeReport {
  heatMap: HeatMap;
  fixFirst: HotFile[];
  skipped: { path: string; reason: string }[];
  policy: { departures: string[]; exclude: string[] };
}

export function repositoryReport(repository: OpenRepository, query: Query): RepositoryReport {
  const { ledger } = repository;
  const { report, range, breakdown } = measure(repository, query, WHOLE);
  return {
    ...report,
    heatMap: heatMapOf(breakdown),
    fixFirst: hotFilesAt(ledger, range.span.to),
    skipped: skippedFiles(ledger),
    policy: { departures: ledger.policy.departures, exclude: ledger.policy.exclude },
  };
}

export interface RepositoryRuleReport extends ScopeReport {
  rule: StoredRule;
}

export function repositoryRuleReport(
  repository: OpenRepository,
  id: string,
  query: Query,
): RepositoryRuleReport {
  const rule = knownRule(repository, id);
  return { ...measure(repository, query, { ...WHOLE, rule: id }).report, rule };
}

export interface PackageReport extends ScopeReport {
  /** The folders directly below it that hold checked code. */
  folders: string[];
}

/** A package with its subpackages; the root is "". */
export function packageReport(repository: OpenRepository, path: string, query: Query): PackageReport {
  const folder = knownPackage(repository, path);
  // Beside `package`, the parameter `subpackages` is about that one.
  const subpackages = oneValue(query, "package") !== undefined || oneValue(query, "subpackages") !== "no";
  const { report } = measure(repository, query, { rule: null, package: folder, subpackages });
  const present = [...repository.ledger.files.values()].filter((file) => file.endSeq === null);
  const packages = [...new Set(present.map((file) => file.package))];
  const folders = [...new Set(packages.flatMap((below) => [...foldersAbove(below), below]))];
  return {
    ...report,
    folders: folders.filter((below) => below !== "" && packageOf(below) === folder).sort(),
  };
}
