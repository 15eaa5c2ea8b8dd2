import { existsSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "@/lib/errors";
import { plural } from "@/lib/format";
import { POLICY_FILE } from "@/rules/policy/policy";
import { findCommit, forkPoints, mergeHeads, requireGit, resolveCommit } from "./checkout";
import { folderTree } from "./folder-tree";
import type { GitObjects } from "./git-objects";
import type { Targets } from "./targets";
import type { Tree } from "./trees";

export interface SidesRequest {
  rev?: string;
  since?: string;
  staged?: boolean;
  warn: (message: string) => void;
}

/** What is checked and, at the gate, what it is compared with. */
export interface Sides {
  head: Tree;
  /** Files that a sparse, partial clone does not hold. They are the same on every side, and left out of all. */
  unfetched: readonly string[];
  gate?: {
    /** The tree whose policy judges, and the name of its commit. */
    target: { tree: Tree; name: string };
    /** A finding is new only if none of these has it. */
    bases: Tree[];
    commit: string;
  };
}

/** The files on disk, and from the index those that a sparse checkout keeps off it. */
async function workTree(objects: GitObjects, targets: Targets, warn: SidesRequest["warn"]): Promise<Tree> {
  const { top, kind, gitSaid } = targets.checkout;
  if (gitSaid?.includes("dubious ownership")) warn(`Checking it as a plain folder: ${gitSaid}`);
  const [disk, skipped] = await Promise.all([
    folderTree(top, kind === "work-tree", warn, { named: targets.files, enters: targets.enters }),
    kind === "work-tree" ? objects.skipped() : undefined,
  ]);
  if (existsSync(join(top, POLICY_FILE)) && !disk.paths.includes(POLICY_FILE)) {
    warn(`${POLICY_FILE} is not read: git ignores it, or it is no regular file.`);
  }
  if (!skipped) return disk;
  const onDisk = new Set(disk.paths);
  return {
    paths: [...new Set([...disk.paths, ...skipped.paths])],
    read: (path) => (onDisk.has(path) ? disk : skipped).read(path),
    blobOf: (path) => (onDisk.has(path) ? undefined : skipped.blobOf?.(path)),
  };
}

async function withoutUnfetched(objects: GitObjects, sides: Omit<Sides, "unfetched">): Promise<Sides> {
  const { head, gate } = sides;
  const unchanged = head.paths.filter((path) => {
    const blob = head.blobOf?.(path);
    return blob && path !== POLICY_FILE && (gate?.bases ?? []).every((base) => base.blobOf?.(path) === blob);
  });
  const missing = unchanged.length > 0 ? await objects.unfetched() : new Set();
  const unfetched = new Set(unchanged.filter((path) => missing.has(head.blobOf?.(path))));
  const rest = (tree: Tree): Tree => ({ ...tree, paths: tree.paths.filter((path) => !unfetched.has(path)) });
  return {
    head: rest(head),
    unfetched: [...unfetched],
    gate: gate && { ...gate, bases: gate.bases.map(rest) },
  };
}

export async function readSides(
  objects: GitObjects,
  targets: Targets,
  request: SidesRequest,
): Promise<Sides> {
  const { checkout } = targets;
  const { since, staged, warn } = request;
  const rev = request.rev ?? (checkout.kind === "bare" ? "HEAD" : undefined);
  if (staged) requireGit(checkout, "--staged");
  if (staged && checkout.kind === "bare") throw new UsageError("--staged: a bare repository has no index.");
  const revCommit = rev === undefined ? undefined : await resolveCommit(checkout, rev, "--rev");
  const sinceCommit = since === undefined ? undefined : await resolveCommit(checkout, since, "--since");
  const tip = revCommit ?? (staged || sinceCommit ? await findCommit(checkout.top, "HEAD") : undefined);
  const head = await (revCommit
    ? objects.commit(revCommit)
    : staged
      ? objects.index(tip)
      : workTree(objects, targets, warn));

  const gateAt = async (target: string): Promise<Sides["gate"]> => {
    const parents = [...(tip ? [tip] : []), ...(revCommit ? [] : await mergeHeads(checkout.top))];
    let commits = sinceCommit ? await forkPoints(checkout.top, target, parents) : parents;
    if (commits.length === 0) {
      warn(`No common ancestor with ${since} is at hand, so it is compared as it is.`);
      commits = [target];
    }
    return {
      target: { tree: await objects.commit(target), name: since ?? "HEAD" },
      bases: await Promise.all(commits.map((commit) => objects.commit(commit))),
      commit: commits[0]!,
    };
  };
  const target = sinceCommit ?? (staged ? tip : undefined);
  const gate = target === undefined ? undefined : await gateAt(target);
  // The index is judged only where it changed, so what else the clone lacks is never read.
  if (revCommit || staged) return { head, gate, unfetched: [] };
  const sides = await withoutUnfetched(objects, { head, gate });
  const { length } = sides.unfetched;
  if (length > 0)
    warn(`Left out: ${plural(length, "file")} that this sparse, partial clone has not fetched.`);
  return sides;
}
