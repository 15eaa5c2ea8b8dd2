import type { Policy } from "@/rules/policy/policy";
import { compare } from "@/checker/check/change";
import type { Tree } from "@/checker/check/trees";
import type { Finding } from "@/checker/engine/findings";
import { isGoMod } from "@/checker/engine/snapshot/scope";

/** Lists the findings that a change introduces, once some of its files have been given new content. */
export type FindIntroduced = (edited: ReadonlyMap<string, Buffer>) => Promise<Finding[]>;

/** Gives each file on disk that equals the base's the same blob ID, so unchanged packages are not parsed. */
async function withBlobsOf(base: Tree, head: Tree): Promise<Tree> {
  const unchanged = new Set<string>();
  for (const path of head.paths) {
    if (!(path.endsWith(".go") || isGoMod(path)) || head.blobOf?.(path) || !base.blobOf?.(path)) continue;
    const [before, after] = await Promise.all([base.read(path), head.read(path).catch(() => undefined)]);
    if (after?.equals(before)) unchanged.add(path);
  }
  return { ...head, blobOf: (path) => (unchanged.has(path) ? base : head).blobOf?.(path) };
}

/** Asks the same question as `check --since`, so that the two commands agree on what is new. */
export async function introducedFinder(
  bases: readonly Tree[],
  given: Tree,
  policy: Policy,
  covers: (path: string) => boolean,
): Promise<FindIntroduced> {
  const head = await withBlobsOf(bases[0]!, given);
  return async (edited) => {
    const tree: Tree = {
      ...head,
      read: async (path) => edited.get(path) ?? head.read(path),
      // A file with no ID must not look like one that the base lacks too.
      blobOf: (path) => (edited.has(path) ? undefined : head.blobOf?.(path)) ?? "changed",
    };
    return (await compare(bases, tree, policy, { covers, onlyChanged: true })).findings;
  };
}
