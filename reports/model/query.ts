// The query that every page, route, command and mail passes to a report. Browsers load this file too.

import type { Severity } from "@/lib/severity";
import type { FindingEventKind, FindingState } from "@/prisma/store/history/formats";
import type { Metric } from "@/reports/render/chart-data";
import type { PageRequest, Params } from "./parameters";
import type { Period } from "./period";

/** Who is asking. Repositories that they may not see are left out of every answer. */
export interface Viewer {
  isAdmin: boolean;
  /** Every entry of a sign-in list that would name them, such as "group:payments". */
  names: readonly string[];
}

/** For the command line and the worker, which can read the database anyway. */
export const OPERATOR: Viewer = { isAdmin: true, names: [] };

/** With neither field, the whole organisation. With both, the team's files in that repository. */
export interface Subject {
  team?: string;
  repo?: string;
}

export interface Filter {
  rule?: string;
  /** The rules that match a linter or one of its checks, in lower case. */
  linter?: string;
  severity?: Severity;
  /** A folder; "" is the root. */
  package?: string;
  /** Leaves out the folders below `package`. */
  isFolderOnly?: boolean;
  file?: string;
}

/** How one page shows its answer. Links to other pages carry only the chart's part of it: see `narrow`. */
export interface View extends PageRequest {
  state?: FindingState;
  /** What happened to a finding in the period. It outranks `state`. */
  kind?: FindingEventKind;
  /** In place of `state`: the findings that the period moved into or out of the query's files. */
  moved?: "in" | "out";
  asOf?: string;
  introduced?: "in-range";
  only?: "findings";
  q?: string;
  /** Each list knows its own orders. */
  sort?: string;
  pack?: string;
  metric?: Metric;
  compare?: string[];
  rows?: "repositories" | "teams";
}

export interface Query {
  viewer: Viewer;
  subject: Subject;
  filter: Filter;
  period: Period;
  view: View;
}

/** The same question about a part of its subject, or with `undefined` about a wider one. Its chart keeps its measure and series. */
export function narrow(query: Query, changes: Subject & Filter): Query {
  const { team, repo, ...filter }: Subject & Filter = Object.assign({}, query.subject, query.filter, changes);
  const { metric, compare } = query.view;
  // Only a rule means the same in another repository.
  const kept =
    repo === query.subject.repo ? compare : compare?.filter((series) => series.startsWith("rule:"));
  const view = { metric, compare: kept };
  return { viewer: query.viewer, subject: { team, repo }, filter, period: query.period, view };
}

export function viewed(query: Query, view: View): Query {
  return { ...query, view };
}

/** How a parameter names the root package, since an empty value means none. */
export const ROOT = ".";

/** The parameters that `parseQuery` reads back as this query. */
export function paramsOf({ subject, filter, period, view }: Query): Params {
  const { rule, linter, severity, file, package: folder, isFolderOnly } = filter;
  const isAll = folder === undefined || (folder === "" && !isFolderOnly);
  const place: Params = {
    team: subject.team,
    repo: subject.repo,
    rule,
    linter,
    severity,
    file,
    package: isAll ? undefined : folder || ROOT,
    subpackages: folder && isFolderOnly ? "no" : undefined,
  };
  // A page has hundreds of links, and this is several times as quick as spreading.
  const words: Omit<View, keyof PageRequest> = view;
  return Object.assign(place, period.params, words, {
    page: view.page?.toString(),
    perPage: view.perPage?.toString(),
  });
}
