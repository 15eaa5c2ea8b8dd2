import { type Policy, ruleOf } from "@/rules/policy/policy";
import type { SourceTree } from "@/checker/engine/check";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf, isGoMod } from "@/checker/engine/snapshot/scope";

/** The files on disk, in the index or at a commit. */
export interface Tree extends SourceTree {
  /** Undefined for a file that is read from disk. */
  blobOf?(path: string): string | undefined;
}

/** A folder's files, by their paths within it. */
export function subtree(tree: Tree, prefix: string): Tree {
  return {
    paths: tree.paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
    read: (path) => tree.read(prefix + path),
    blobOf: (path) => tree.blobOf?.(prefix + path),
    earlier: tree.earlier && ((path) => tree.earlier!(prefix + path)),
  };
}

/** The tree with only the Go files of some folders, unless a rule judges across packages. */
export function narrowed(tree: Tree, policy: Policy, needs: (folder: string) => boolean): Tree {
  if (policy.rules.some((rule) => "judgeRepository" in ruleOf(rule))) return tree;
  const rules = new RuleSet(policy);
  const isKept = (path: string): boolean => !path.endsWith(".go") || needs(dirOf(path));
  const hasGoElsewhere = tree.paths.some((path) => !isKept(path) && rules.classify(path) === "go");
  return { ...tree, paths: tree.paths.filter(isKept), hasGoElsewhere };
}

/** Tells the folders whose findings may differ between two trees of git's. */
export function changedFolders(base: Tree, head: Tree): (folder: string) => boolean {
  const changed = [...base.paths, ...head.paths].filter(
    (path) => base.blobOf?.(path) !== head.blobOf?.(path),
  );
  const packages = new Set(changed.filter((path) => path.endsWith(".go")).map(dirOf));
  // A go.mod bears on all below it.
  const modules = changed.filter(isGoMod).map((path) => path.slice(0, -"go.mod".length));
  return (folder) => packages.has(folder) || modules.some((module) => `${folder}/`.startsWith(module));
}
