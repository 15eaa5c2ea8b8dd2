import { unescape } from "node:querystring";
import { cache } from "react";
import type { Params } from "@/reports/model/parameters";
import { parseQuery } from "@/reports/model/parse-query";
import type { Query } from "@/reports/model/query";
import { getViewer } from "./access";

export interface PageProps<Segments = object> {
  params: Promise<Segments>;
  searchParams: Promise<Params>;
}

/** Next gives a page its segments as the URL has them. Unlike decodeURIComponent, this leaves a stray % as it is. */
export function decodeSegments(segments: string | string[] = []): string {
  return unescape([segments].flat().join("/"));
}

/** The parameters of this request that `guarded` has found to be wrong. */
export const ignoredParameters = cache(() => new Set<string>());

/** A page's query: its parameters, with what its path names. */
export async function pageQuery({ searchParams }: PageProps, inPath: Params = {}): Promise<Query> {
  const given = Object.entries(await searchParams).filter(([name]) => !ignoredParameters().has(name));
  return parseQuery(await getViewer(), { ...Object.fromEntries(given), ...inPath });
}
