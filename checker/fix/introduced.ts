import type { Policy } from "@/rules/policy/policy";
import { compare } from "@/checker/check/change";
import { type Tree, withBlobIds } from "@/checker/check/trees";
import type { Finding } from "@/checker/engine/findings";

/** Lists the findings that a change introduces, once some of its files have been given new content. */
export type FindIntroduced = (edited: ReadonlyMap<string, Buffer>) => Promise<Finding[]>;

/** Asks the same question as `check --since`, so that the two commands agree on what is new. */
export async function introducedFinder(
  bases: readonly Tree[],
  given: Tree,
  policy: Policy,
  covers: (path: string) => boolean,
): Promise<FindIntroduced> {
  const head = await withBlobIds(given, bases[0]!, policy);
  return async (edited) => {
    const tree: Tree = {
      ...head,
      read: async (path) => edited.get(path) ?? head.read(path),
      blobOf: (path) => (edited.has(path) ? "changed" : head.blobOf?.(path)),
    };
    return (await compare(bases, tree, policy, { covers, onlyChanged: true })).findings;
  };
}
