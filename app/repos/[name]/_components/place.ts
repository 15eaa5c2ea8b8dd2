import { withQuery, type Query } from "../../../../reports/model/parameters";

/** Where the user is: what links on the page are made from. */
export interface Place {
  /** The repository's. */
  name: string;
  path: string;
  query: Query;
}

/** This page with other parameters, back on the first page of its list. */
export function refined({ path, query }: Place, changes: Query): string {
  return withQuery(path, query, { ...changes, page: undefined });
}

/** Another page, with the same range. */
export function inRange({ query: { range, from, to } }: Place, path: string, more: Query = {}): string {
  return withQuery(path, { range, from, to }, more);
}
