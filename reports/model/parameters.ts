import { BadParameter } from "../../lib/errors";

/** A URL's parameters, as Next gives them to a page. */
export type Query = Readonly<Record<string, string | readonly string[] | undefined>>;

export function queryOf(parameters: URLSearchParams): Query {
  return Object.fromEntries([...new Set(parameters.keys())].map((name) => [name, parameters.getAll(name)]));
}

/** Every value of a parameter. An empty one, as a blank form field sends, counts as absent. */
export function allValues(query: Query, name: string): string[] {
  return [query[name] ?? []].flat().filter((value) => value !== "");
}

export function oneValue(query: Query, name: string): string | undefined {
  const values = allValues(query, name);
  if (values.length > 1) throw new BadParameter(name, "is given more than once");
  return values[0];
}

export function oneOf<Choice extends string>(
  query: Query,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = oneValue(query, name);
  const choice = choices.find((candidate) => candidate === value);
  if (value !== undefined && choice === undefined) {
    throw new BadParameter(name, `must be one of ${choices.join(", ")}, not "${value}"`);
  }
  return choice;
}

function wholeNumber(query: Query, name: string, most: number): number | undefined {
  const value = oneValue(query, name);
  if (value === undefined) return undefined;
  if (!/^\d+$/.test(value) || Number(value) < 1 || Number(value) > most) {
    throw new BadParameter(name, `must be a whole number from 1 to ${most}, not "${value}"`);
  }
  return Number(value);
}

export interface Paging {
  /** From 1. */
  page: number;
  perPage: number;
  pages: number;
  total: number;
}

export interface Paged<Item> extends Paging {
  items: Item[];
}

const MOST_PER_PAGE = 1000;
const LAST_PAGE = 1_000_000;

/** The slice that the parameters `page` and `perPage` ask for. A page past the end is empty. */
export function pageOf<Item>(all: readonly Item[], query: Query, usualSize: number): Paged<Item> {
  const page = wholeNumber(query, "page", LAST_PAGE) ?? 1;
  const perPage = wholeNumber(query, "perPage", MOST_PER_PAGE) ?? usualSize;
  const items = all.slice((page - 1) * perPage, page * perPage);
  return { items, page, perPage, pages: Math.max(1, Math.ceil(all.length / perPage)), total: all.length };
}

/** `path` with the parameters of `query`, some of them replaced or, by undefined, dropped. */
export function withQuery(path: string, query: Query, changes: Query = {}): string {
  const merged = { ...query, ...changes };
  const pairs = Object.keys(merged).flatMap((name) => allValues(merged, name).map((value) => [name, value]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs).toString()}` : path;
}
