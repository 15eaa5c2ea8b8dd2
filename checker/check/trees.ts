import { createHash } from "node:crypto";
import type { SourceTree } from "@/checker/engine/check";
import { isSameModule, type Module, parseGoMod } from "@/checker/engine/snapshot/modules";
import { decodeText } from "@/checker/engine/snapshot/project";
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

const SHA1_LENGTH = 40;

const withLineFeeds = (content: Buffer): Buffer =>
  Buffer.from(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1");

/**
 * Gives the Go files and go.mod files on disk the IDs that git would, so that unchanged ones are known.
 * One that git only checked out with CRLF line ends gets the base's ID.
 */
export async function withBlobIds(head: Tree, base: Tree, policy: Policy): Promise<Tree> {
  const { reads } = new RuleSet(policy);
  const algorithm = base.blobOf?.(base.paths[0] ?? "")?.length === SHA1_LENGTH ? "sha1" : "sha256";
  const idOf = (content: Buffer): string =>
    createHash(algorithm).update(`blob ${content.length}\0`).update(content).digest("hex");
  const blobs = new Map<string, string>();
  for (const path of head.paths) {
    if (head.blobOf?.(path) || !(isGoMod(path) || (path.endsWith(".go") && reads(path)))) continue;
    const content = await head.read(path).catch(() => undefined);
    const old = base.blobOf?.(path);
    if (!content) blobs.set(path, "unreadable");
    else if (content.includes("\r\n") && idOf(withLineFeeds(content)) === old) blobs.set(path, old);
    else blobs.set(path, idOf(content));
  }
  return { ...head, blobOf: (path) => blobs.get(path) ?? head.blobOf?.(path) };
}

async function moduleAt(tree: Tree, path: string): Promise<Module | undefined> {
  const content = tree.blobOf?.(path) && (await tree.read(path).catch(() => undefined));
  return parseGoMod(path, content ? decodeText(content) : undefined);
}

/** Picks the folders whose files or module differ between two trees whose Go files have blob IDs. */
export async function changedFolders(base: Tree, head: Tree): Promise<(folder: string) => boolean> {
  const changed = [...new Set([...base.paths, ...head.paths])].filter(
    (path) => base.blobOf?.(path) !== head.blobOf?.(path),
  );
  // A module's path can change where any import leads. A new dependency changes nothing that rules see.
  for (const path of changed.filter(isGoMod))
    if (!isSameModule(await moduleAt(base, path), await moduleAt(head, path))) return () => true;
  const packages = new Set(changed.filter((path) => path.endsWith(".go")).map(dirOf));
  return (folder) => packages.has(folder);
}
