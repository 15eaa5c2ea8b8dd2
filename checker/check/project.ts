import { UsageError } from "@/lib/errors";
import { addressHash } from "@/lib/git-url";
import type { LoadedPolicy } from "@/rules/policy/load";
import { ruleOf } from "@/rules/policy/policy";
import { RuleSet } from "@/checker/engine/snapshot/rule-set";
import { dirOf } from "@/checker/engine/snapshot/scope";
import { addressesOf, type Checkout } from "./checkout";
import { folderTree } from "./folder-tree";
import { withObjects } from "./git-objects";
import { projectRoot } from "./project-root";
import { readSides, type Sides, type SidesRequest } from "./sides";
import { locateTargets, type Targets } from "./targets";
import { policyOfGate, policyOfTree, type PolicyRequest } from "./tree-policy";
import { subtree, type Tree } from "./trees";

export interface ProjectRequest extends PolicyRequest, SidesRequest {
  paths: readonly string[];
  /** From the dashboard: the `addressHash` of each repository that follows its own golangci-lint config. */
  followOwnConfig?: readonly string[];
}

/** The files that a command works on, with their policy. Paths are from `root`, except for `shown`. */
export interface Project extends Pick<Targets, "shown"> {
  checkout: Checkout;
  /** The way to it from the checkout's top: "" or like "cmd/api/". */
  root: string;
  head: Tree;
  gate?: { bases: Tree[]; commit: string };
  policy: LoadedPolicy;
  followsGolangci: boolean;
  /** Whether a path was asked for. */
  covers: (path: string) => boolean;
  /** Whether a folder holds such a path. */
  needs: (folder: string) => boolean;
  /** All of it was asked for, and is at hand. */
  isWhole: boolean;
}

async function policyFor(sides: Sides, root: string, request: ProjectRequest): Promise<LoadedPolicy> {
  const at = (tree: Tree, revision: string | undefined): { tree: Tree; place: string } => ({
    tree: subtree(tree, root),
    place: revision === undefined ? "" : `${revision}:${root}`,
  });
  const head = at(sides.head, request.rev);
  const target = sides.gate?.target;
  const policy = await (target
    ? policyOfGate(at(target.tree, target.name), head, request)
    : policyOfTree(head.tree, head.place, request));
  // A rule that looks for a licence or a workflow would miss one that is only not fetched.
  const rules = policy.rules.filter((rule) => {
    const code = ruleOf(rule);
    return !sides.unfetched.some((path) => path.startsWith(root) && code.reads?.(path.slice(root.length)));
  });
  return { ...policy, rules };
}

async function followsOwnConfig(
  checkout: Checkout,
  { followOwnConfig = [] }: ProjectRequest,
): Promise<boolean> {
  const addresses = followOwnConfig.length > 0 ? await addressesOf(checkout) : [];
  return addresses.some((address) => followOwnConfig.includes(addressHash(address)));
}

async function projectOf(sides: Sides, targets: Targets, request: ProjectRequest): Promise<Project> {
  const { gate } = sides;
  // From the target, or a change could add a policy to its folder and be judged by none.
  const root = projectRoot(gate?.target.tree ?? sides.head, targets);
  const followsGolangci = await followsOwnConfig(targets.checkout, request);
  const policy = await policyFor(sides, root, { ...request, followsGolangci });
  const head = subtree(sides.head, root);
  const files = new Set(targets.files.map((file) => file.slice(root.length)));
  const isInFolders = (path: string): boolean =>
    targets.folders.some((each) => (root + path).startsWith(each));

  const rules = new RuleSet(policy);
  for (const file of files) {
    const name = targets.shown(root + file);
    if (!head.paths.includes(file))
      request.warn(`${name} is not checked: it is not in ${request.rev ?? "the index"}.`);
    else if (!rules.classify(file)) request.warn(`${name} is not checked: it is no Go file in scope.`);
  }

  const packages = new Set([...files].map(dirOf));
  return {
    checkout: targets.checkout,
    root,
    head,
    gate: gate && { commit: gate.commit, bases: gate.bases.map((base) => subtree(base, root)) },
    policy,
    followsGolangci,
    covers: (path) => files.has(path) || isInFolders(path),
    needs: (folder) => packages.has(folder) || isInFolders(`${folder}/`),
    isWhole: isInFolders("") && sides.unfetched.length === 0,
    shown: targets.shown,
  };
}

/** A folder that git ignores, yet that was asked for by name. */
async function ignoredFolder({ dir, prefix }: Checkout, warn: ProjectRequest["warn"]): Promise<Sides> {
  const own = await folderTree(dir, false, warn);
  const paths = own.paths.map((path) => prefix + path);
  return { head: { paths, read: (path) => own.read(path.slice(prefix.length)) }, unfetched: [] };
}

/** Calls `use` with the project that holds some folders and files: as it is on disk, in the index or at a commit. */
export async function withProject<Result>(
  request: ProjectRequest,
  use: (project: Project) => Promise<Result>,
): Promise<Result> {
  const { rev, staged, warn } = request;
  const targets = await locateTargets(request.paths);
  return withObjects(targets.checkout.top, async (objects) => {
    const sides = await readSides(objects, targets, request);
    const absent = targets.folders.filter(
      (folder) => folder !== "" && !sides.head.paths.some((path) => path.startsWith(folder)),
    );
    if (absent[0] && rev) throw new UsageError(`--rev: ${rev} has no folder ${absent[0]}.`);
    if (absent[0] && targets.onlyFolder && !sides.gate && !staged) {
      return use(await projectOf(await ignoredFolder(targets.checkout, warn), targets, request));
    }
    for (const folder of absent) warn(`${folder} is not checked: git knows of no file in it.`);
    return use(await projectOf(sides, targets, request));
  });
}
