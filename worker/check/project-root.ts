import { POLICY_FILE } from "../../rules/policy/policy";
import type { SourceTree } from "../engine/check";
import { pathClassifier } from "../engine/snapshot/scope";

/**
 * Whether a subfolder is checked as a part of its repository: it is, if the policy or a go.mod
 * lies above it. With a policy of its own, or where the repository would leave it out, it stands alone.
 */
export function isPartOfProject({ paths }: SourceTree, prefix: string): boolean {
  const isInScope = pathClassifier([], [])(`${prefix}any.go`) !== undefined;
  if (!isInScope || paths.includes(prefix + POLICY_FILE)) return false;
  const isAbove = (path: string): boolean => {
    const folder = /^(.*\/|)go\.mod$/s.exec(path)?.[1];
    return folder !== undefined && folder !== prefix && prefix.startsWith(folder);
  };
  return paths.includes(POLICY_FILE) || paths.some(isAbove);
}

/** A folder's files, by their paths within it. */
export function subtree(tree: SourceTree, prefix: string): SourceTree {
  return {
    paths: tree.paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
    read: (path) => tree.read(prefix + path),
  };
}

/** The tree without the Go files outside a folder. */
export function withoutGoOutside(tree: SourceTree, folder: string): SourceTree {
  return { ...tree, paths: tree.paths.filter((path) => path.startsWith(folder) || !path.endsWith(".go")) };
}
