import { existsSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../lib/errors";
import type { LoadedPolicy } from "../../rules/policy/load";
import { POLICY_FILE, ruleOf } from "../../rules/policy/policy";
import { type CheckResult, checkTree, findingsIntroduced, type SourceTree } from "../engine/check";
import { withRevision } from "../git/blobs";
import { askGit, type Checkout, locateCheckout, resolveCommit } from "./checkout";
import { folderTree } from "./folder-tree";
import { isPartOfProject, subtree, withoutGoOutside } from "./project-root";
import { policyOfGate, policyOfTree, type PolicyRequest } from "./tree-policy";

interface CheckRequest extends PolicyRequest {
  dir: string;
  rev?: string;
  since?: string;
}

/** Paths are relative to the folder that was checked. */
export interface FolderCheck extends CheckResult {
  policy: LoadedPolicy;
  /** The way to the folder from the top of its git repository: "" or like "cmd/api/". */
  prefix: string;
  /** With `since`, the commit whose findings were let pass. */
  base?: string;
}

type Outcome = Omit<FolderCheck, "prefix">;

/** Where the project's root and the checked folder lie within the repository. */
function layoutOf(tree: SourceTree, { prefix }: Checkout): { root: string; folder: string } {
  return isPartOfProject(tree, prefix) ? { root: "", folder: prefix } : { root: prefix, folder: "" };
}

function relativeTo(folder: string, result: CheckResult): CheckResult {
  const moved = <Item extends { path: string }>(item: Item): Item => ({
    ...item,
    path: item.path.slice(folder.length),
  });
  return { ...result, findings: result.findings.map(moved), skipped: result.skipped.map(moved) };
}

function placeOf(revision: string | undefined, root: string): string {
  return revision === undefined ? "" : `${revision}:${root}`;
}

async function checkWhole(head: SourceTree, checkout: Checkout, request: CheckRequest): Promise<Outcome> {
  const { root, folder } = layoutOf(head, checkout);
  const project = subtree(head, root);
  const policy = await policyOfTree(project, placeOf(request.rev, root), request);
  const needsAll = policy.rules.some((rule) => "judgeRepository" in ruleOf(rule));
  const result = await checkTree(needsAll ? project : withoutGoOutside(project, folder), policy, (path) =>
    path.startsWith(folder),
  );
  return { ...relativeTo(folder, result), policy };
}

/** Where the two lines parted: what the other has done since is not this change's doing. */
async function forkPoint(checkout: Checkout, since: string, request: CheckRequest): Promise<string> {
  const tip = request.rev === undefined ? "HEAD" : await resolveCommit(checkout, request.rev, "--rev");
  const fork = await askGit(checkout.top, ["merge-base", since, tip]);
  if (!fork) request.warn(`No common ancestor with ${request.since} is at hand, so it is compared as it is.`);
  return fork ?? since;
}

async function checkChange(
  head: SourceTree,
  checkout: Checkout,
  request: CheckRequest,
  revision: string,
): Promise<Outcome> {
  const since = await resolveCommit(checkout, revision, "--since");
  const base = await forkPoint(checkout, since, request);
  return withRevision(checkout.top, since, async (target) => {
    // From the base, or a change could add a policy to its folder and be judged by none.
    const { root, folder } = layoutOf(target, checkout);
    const project = subtree(head, root);
    const policy = await policyOfGate(
      { tree: subtree(target, root), place: placeOf(revision, root) },
      { tree: project, place: placeOf(request.rev, root) },
      request,
    );
    const result = await withRevision(checkout.top, base, (before) =>
      findingsIntroduced(subtree(before, root), project, policy, (path) => path.startsWith(folder)),
    );
    return { ...relativeTo(folder, result), policy, base };
  });
}

/** Checks a folder as it is on disk or at a commit, with no database. */
export async function checkFolder(request: CheckRequest): Promise<FolderCheck> {
  const { rev, since, warn } = request;
  const located = await locateCheckout(request.dir);
  const check = async (head: SourceTree, checkout: Checkout): Promise<FolderCheck> => {
    const outcome = await (since === undefined
      ? checkWhole(head, checkout, request)
      : checkChange(head, checkout, request, since));
    return { ...outcome, prefix: located.prefix };
  };
  const holdsFolder = ({ paths }: SourceTree): boolean =>
    located.prefix === "" || paths.some((path) => path.startsWith(located.prefix));

  if (rev !== undefined || located.kind === "bare") {
    const commit = await resolveCommit(located, rev ?? "HEAD", "--rev");
    return withRevision(located.top, commit, (head) => {
      if (!holdsFolder(head)) throw new UsageError(`--rev: ${rev} has no folder ${located.prefix}.`);
      return check(head, located);
    });
  }
  if (located.gitSaid?.includes("dubious ownership"))
    warn(`Checking it as a plain folder: ${located.gitSaid}`);
  const head = await folderTree(located.top, located.kind === "work-tree", warn);
  if (holdsFolder(head) || since !== undefined) {
    if (existsSync(join(located.top, POLICY_FILE)) && !head.paths.includes(POLICY_FILE)) {
      warn(`${POLICY_FILE} is not read: git ignores it, or it is no regular file.`);
    }
    return check(head, located);
  }
  // Git ignores the whole folder, yet it was asked for by name.
  return check(await folderTree(located.dir, false, warn), { ...located, prefix: "" });
}
