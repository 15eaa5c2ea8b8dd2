// Every link to a report is built here from a query, so that no link loses the team, the path or the period.

import { encodePath } from "@/lib/text";
import { withQuery } from "./parameters";
import { type Filter, paramsOf, type Query, type Subject, type View, viewed } from "./query";

export function repositoryPath(name: string): string {
  return `/repos/${encodeURIComponent(name)}`;
}

export function teamPath(team: string): string {
  return `/teams/${encodeURIComponent(team)}`;
}

export function rulePath(id: string): string {
  return `/rules/${encodeURIComponent(id)}`;
}

/** `inPath` lists the parameters to leave out because the path already has them. */
export function linkTo(path: string, query: Query, inPath: (keyof Subject | keyof Filter)[] = []): string {
  return withQuery(path, paramsOf(query), Object.fromEntries(inPath.map((name) => [name, undefined])));
}

/** The page that charts a query: a repository's, or that of one of its packages or rules; or a rule's. */
export function chartsLink(query: Query): string {
  const { repo } = query.subject;
  const { rule, package: folder, isFolderOnly } = query.filter;
  if (repo === undefined)
    return rule === undefined ? linkTo("/", query) : linkTo(rulePath(rule), query, ["rule"]);
  const base = repositoryPath(repo);
  if (folder !== undefined) {
    const params = { repo: undefined, package: undefined, subpackages: isFolderOnly ? "no" : undefined };
    return withQuery(`${base}/packages${folder && `/${encodePath(folder)}`}`, paramsOf(query), params);
  }
  return rule === undefined
    ? linkTo(base, query, ["repo"])
    : linkTo(base + rulePath(rule), query, ["repo", "rule"]);
}

function listLink(list: string, query: Query): string {
  const { repo } = query.subject;
  return linkTo(repo === undefined ? list : repositoryPath(repo) + list, query, ["repo"]);
}

/** With no view, the findings that are open at the end of the period. */
export function findingsLink(query: Query, view: View = {}): string {
  return listLink("/findings", viewed(query, view));
}

export function commitsLink(query: Query, view: View = {}): string {
  return listLink("/commits", viewed(query, view));
}

/** The query's subject must name the repository. */
export function commitLink(query: Query, sha: string, view: View = {}): string {
  return listLink(`/commits/${sha}`, viewed(query, view));
}

export function reportLink(query: Query): string {
  const { team, repo } = query.subject;
  if (repo !== undefined) return linkTo(`${repositoryPath(repo)}/report`, query, ["repo"]);
  return team === undefined ? linkTo("/teams", query) : linkTo(teamPath(team), query, ["team"]);
}
