import type { SourceTree } from "@/checker/engine/check";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf, isGoMod } from "@/checker/engine/snapshot/scope";
import type { Policy } from "@/rules/policy/policy";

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

/** Gives each Go file on disk that equals the base's the same blob ID, so unchanged packages are not parsed. */
export async function withBlobsOf(base: Tree, head: Tree, policy: Policy): Promise<Tree> {
  const { reads } = new RuleSet(policy);
  const blobs = new Map<string, string>();
  for (const path of head.paths) {
    if (head.blobOf?.(path) || !(isGoMod(path) || (path.endsWith(".go") && reads(path)))) continue;
    const blob = base.blobOf?.(path);
    const read = (tree: Tree): Promise<Buffer | undefined> => tree.read(path).catch(() => undefined);
    const [before, after] = blob ? await Promise.all([read(base), read(head)]) : [];
    // A new file needs an ID too, or it would look like one that both trees lack.
    blobs.set(path, blob && before && after?.equals(before) ? blob : "changed");
  }
  return { ...head, blobOf: (path) => blobs.get(path) ?? head.blobOf?.(path) };
}

/** Picks the folders whose files or module differ between two trees whose Go files have blob IDs. */
export function changedFolders(base: Tree, head: Tree): (folder: string) => boolean {
  const changed = [...base.paths, ...head.paths].filter(
    (path) => base.blobOf?.(path) !== head.blobOf?.(path),
  );
  const packages = new Set(changed.filter((path) => path.endsWith(".go")).map(dirOf));
  // A go.mod can change where any import leads.
  return changed.some(isGoMod) ? () => true : (folder) => packages.has(folder);
}
