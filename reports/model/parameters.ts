import { BadParameter } from "@/lib/errors";

/** A URL's parameters, as Next gives them to a page. */
export type Params = Readonly<Record<string, string | readonly string[] | undefined>>;

export function queryOf(parameters: URLSearchParams): Params {
  return Object.fromEntries([...new Set(parameters.keys())].map((name) => [name, parameters.getAll(name)]));
}

/** Every value of a parameter. An empty one, as a blank form field sends, counts as absent. */
export function allValues(params: Params, name: string): string[] {
  const given = params[name] ?? [];
  return (typeof given === "string" ? [given] : given).filter((value) => value !== "");
}

export function oneValue(params: Params, name: string): string | undefined {
  const values = allValues(params, name);
  if (values.length > 1) throw new BadParameter(name, "is given more than once");
  return values[0];
}

export function oneOf<Choice extends string>(
  params: Params,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = oneValue(params, name);
  const choice = choices.find((candidate) => candidate === value);
  if (value !== undefined && choice === undefined) {
    throw new BadParameter(name, `must be one of ${choices.join(", ")}, not "${value}"`);
  }
  return choice;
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

export interface PageRequest {
  page?: number;
  perPage?: number;
}

export function pagingOf(total: number, { page = 1, perPage }: PageRequest, usualSize: number): Paging {
  perPage ??= usualSize;
  return { page, perPage, pages: Math.max(1, Math.ceil(total / perPage)), total };
}

/** A page past the end is empty. */
export function pageOf<Item>(all: readonly Item[], request: PageRequest, usualSize: number): Paged<Item> {
  const paging = pagingOf(all.length, request, usualSize);
  return { ...paging, items: all.slice((paging.page - 1) * paging.perPage, paging.page * paging.perPage) };
}

/** `href` with more parameters. Each replaces the one of the same name; undefined removes it. */
export function withQuery(href: string, ...changes: Params[]): string {
  const [path = "", search] = href.split("?");
  const merged = Object.assign(search ? queryOf(new URLSearchParams(search)) : {}, ...changes) as Params;
  const pairs: [string, string][] = [];
  for (const name in merged)
    if (merged[name] !== undefined) for (const value of allValues(merged, name)) pairs.push([name, value]);
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs).toString()}` : path;
}

/** Drops the period, before another is set. */
export const NO_PERIOD: Params = {
  range: undefined,
  from: undefined,
  to: undefined,
  week: undefined,
  period: undefined,
};
