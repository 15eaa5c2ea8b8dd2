// A chart's first series is its page's query. Each value of the parameter `compare` adds the same query with
// one part replaced:
//
//   rule:ID                 another rule
//   package:PATH            a folder's own files; PATH/... takes in the folders below, as in Go
//   repo:NAME[/PATH[/...]]  a repository, or one of its packages, on a chart of many repositories

import { BadParameter, NotFound } from "@/lib/errors";
import { packageLabel } from "@/lib/format";
import { narrow, type Query, ROOT } from "@/reports/model/query";
import type { ChartData, Metric } from "@/reports/render/chart-data";

export const WITH_SUBPACKAGES = "/...";

export interface SeriesChart extends ChartData {
  /** The label of the page's own series. */
  title: string;
  metric: Metric;
  /** The values of `compare` that gave the second series and those after it. */
  added: string[];
  /** The values of `compare` that name nothing here. */
  missing: string[];
}

function seriesQuery(query: Query, value: string): Query {
  const [, kind, name = ""] = /^(rule|package|repo):(.+)$/s.exec(value) ?? [];
  if (!kind) throw new BadParameter("compare", `must be rule:ID, package:PATH or repo:NAME, not "${value}"`);
  if (kind === "rule") return narrow(query, { rule: name, severity: undefined });
  const [repo, ...folders] = kind === "repo" ? name.split("/") : [query.subject.repo, name];
  const path = folders.join("/");
  const hasSubpackages = path.endsWith(WITH_SUBPACKAGES);
  const folder = hasSubpackages ? path.slice(0, -WITH_SUBPACKAGES.length) : path;
  const isFolderOnly = path !== "" && !hasSubpackages;
  const isRoot = folder === ROOT || folder === "";
  return narrow(query, {
    repo,
    package: isRoot ? (isFolderOnly ? "" : undefined) : folder,
    isFolderOnly,
    file: undefined,
  });
}

interface LabelOptions {
  /** The chart is of many repositories. */
  isAcross: boolean;
  /** Whether the query's package has folders below it. If not, it is the same with and without them. */
  hasSubpackages?: boolean;
}

/** Two queries get one label only if they count the same. */
export function seriesLabel({ subject, filter }: Query, { isAcross, hasSubpackages }: LabelOptions): string {
  const { rule, severity, package: folder, isFolderOnly, file } = filter;
  const depth = hasSubpackages && !isFolderOnly ? WITH_SUBPACKAGES : "";
  const path = file ?? (folder || isFolderOnly ? packageLabel(folder ?? "") + depth : undefined);
  const place = [isAcross && subject.repo, path].filter(Boolean).join("/");
  const rules = rule ?? (severity && `${severity} rules`);
  const kind = file ? "File" : path ? "Package" : "Repository";
  const label = rules ? [rules, place].filter(Boolean).join(" in ") : place && `${kind} ${place}`;
  if (subject.team !== undefined) return label ? `${label}, team ${subject.team}` : `Team ${subject.team}`;
  return label || (isAcross ? "All repositories" : "Whole repository");
}

/**
 * The first series with those that `compare` adds, each drawn once. `load` throws `NotFound` or gives
 * nothing for a series that does not exist here.
 */
export async function withAddedSeries<Series extends { label: string }>(
  query: Query,
  first: Series,
  load: (query: Query) => Promise<Series | undefined>,
): Promise<{ all: Series[] } & Pick<SeriesChart, "title" | "added" | "missing">> {
  const result = { all: [first], title: first.label, added: [] as string[], missing: [] as string[] };
  for (const value of query.view.compare ?? []) {
    const series = await load(seriesQuery(query, value)).catch((error: unknown) => {
      if (!(error instanceof NotFound)) throw error;
    });
    if (!series) result.missing.push(value);
    else if (!result.all.some(({ label }) => label === series.label)) {
      result.all.push(series);
      result.added.push(value);
    }
  }
  return result;
}

/** Findings, unless another measure is asked for and can be drawn. Only a lone series can be split by severity. */
export function metricOf({ view, filter }: Query, seriesCount: number, hasScore: boolean): Metric {
  const { metric = "violations" } = view;
  const isPossible =
    metric === "severity" ? seriesCount === 1 && filter.rule === undefined : metric !== "score" || hasScore;
  return isPossible ? metric : "violations";
}
