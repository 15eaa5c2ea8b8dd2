import type { SourceTree } from "@/checker/engine/check";
import { dirOf, isGoMod } from "@/checker/engine/snapshot/scope";

/** The files on disk, in the index or at a commit. */
export interface Tree extends SourceTree {
  /** Undefined for a file that is read from disk. */
  blobOf?(path: string): string | undefined;
}

/** Whether git shows that a file is the same in two trees. One that is read from disk may be too. */
export function isUnchanged(base: Tree, head: Tree, path: string): boolean {
  const blob = base.blobOf?.(path);
  return blob !== undefined && blob === head.blobOf?.(path);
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

/** Picks the folders whose files or module differ between two trees from git. */
export function changedFolders(base: Tree, head: Tree): (folder: string) => boolean {
  const changed = [...base.paths, ...head.paths].filter(
    (path) => base.blobOf?.(path) !== head.blobOf?.(path),
  );
  const packages = new Set(changed.filter((path) => path.endsWith(".go")).map(dirOf));
  // A go.mod can change where any import leads.
  return changed.some(isGoMod) ? () => true : (folder) => packages.has(folder);
}
