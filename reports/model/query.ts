// The one question that every page, route, command and mail puts to a report. Browsers load this file too.

import type { Severity } from "../../lib/severity";
import type { FindingEventKind, FindingState } from "../../prisma/store/history/formats";
import type { Metric } from "../render/chart-data";
import type { PageRequest, Params } from "./parameters";
import type { Period } from "./period";

/** Who asks. Repositories that they may not see are in no answer. */
export interface Viewer {
  isAdmin: boolean;
  /** Every entry of a sign-in list that would name them, such as "group:payments". */
  names: readonly string[];
}

/** For the command line and the worker, which can read the database anyway. */
export const OPERATOR: Viewer = { isAdmin: true, names: [] };

/** The organisation has neither. With both, it is the team's files in that repository. */
export interface Subject {
  team?: string;
  repo?: string;
}

export interface Filter {
  rule?: string;
  severity?: Severity;
  /** A folder; "" is the root. */
  package?: string;
  /** Leaves out the folders below `package`. */
  isFolderOnly?: boolean;
  file?: string;
}

/** How one page shows its answer. Unlike the rest of a query, a link to another page does not carry it. */
export interface View extends PageRequest {
  state?: FindingState;
  /** What happened to a finding in the period. It outranks `state`. */
  kind?: FindingEventKind;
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

/** The same question about a part of its subject, or with `undefined` about a wider one. */
export function narrow(query: Query, changes: Subject & Filter): Query {
  const { team, repo, ...filter } = { ...query.subject, ...query.filter, ...changes };
  return { ...query, subject: { team, repo }, filter, view: {} };
}

export function viewed(query: Query, view: View): Query {
  return { ...query, view };
}

/** How a parameter names the root package, since an empty value means none. */
export const ROOT = ".";

/** The parameters that `parseQuery` reads back as this query. */
export function paramsOf({ subject, filter, period, view }: Query): Params {
  const { package: folder, isFolderOnly, ...rest } = filter;
  const { page, perPage, ...words } = view;
  const isAll = folder === undefined || (folder === "" && !isFolderOnly);
  return {
    ...subject,
    ...rest,
    package: isAll ? undefined : folder || ROOT,
    subpackages: folder && isFolderOnly ? "no" : undefined,
    ...period.params,
    ...words,
    page: page?.toString(),
    perPage: perPage?.toString(),
  };
}
