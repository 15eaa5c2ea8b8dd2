import { encodePath } from "../../lib/text";

/** The addresses of a repository's pages. */

export function repositoryPath(name: string): string {
  return `/repos/${encodeURIComponent(name)}`;
}

export function repositoryRulePath(name: string, rule: string): string {
  return `${repositoryPath(name)}/rules/${encodeURIComponent(rule)}`;
}

/** The root package is "". */
export function packagePath(name: string, folder: string): string {
  return `${repositoryPath(name)}/packages${folder === "" ? "" : `/${encodePath(folder)}`}`;
}

export function findingsPath(name: string): string {
  return `${repositoryPath(name)}/findings`;
}

export function commitsPath(name: string): string {
  return `${repositoryPath(name)}/commits`;
}

export function commitPath(name: string, sha: string): string {
  return `${commitsPath(name)}/${sha}`;
}
