import { UsageError } from "../../lib/errors";
import type { LoadedPolicy } from "../../rules/policy/load";
import { ruleOf } from "../../rules/policy/policy";
import { type CheckResult, checkTree } from "../engine/check";
import { RuleSet } from "../engine/snapshot/rule-set";
import { dirOf } from "../engine/snapshot/scope";
import { compare } from "./change";
import { folderTree } from "./folder-tree";
import { withObjects } from "./git-objects";
import { idleRuleNotices, suppressionNotices } from "./notices";
import { projectRoot } from "./project-root";
import { readSides, type Sides, type SidesRequest } from "./sides";
import { locateTargets, type Targets } from "./targets";
import { policyOfGate, policyOfTree, type PolicyRequest } from "./tree-policy";
import { narrowed, subtree, type Tree } from "./trees";
import { type GateFinding, gated } from "./verdict";

interface CheckRequest extends PolicyRequest, SidesRequest {
  paths: readonly string[];
}

/** Paths are from the top of the git repository. */
export interface FolderCheck extends Pick<CheckResult, "rules" | "skipped">, Pick<Targets, "shown"> {
  findings: GateFinding[];
  /** How many more there are, of rules with `gate: off`. */
  hidden: number;
  policy: LoadedPolicy;
  /** At the gate, the commit whose findings were let pass. */
  base?: string;
  /** The counts cover only the packages that changed. */
  onlyChanged: boolean;
}

async function policyFor(sides: Sides, root: string, request: CheckRequest): Promise<LoadedPolicy> {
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

async function checkSides(sides: Sides, targets: Targets, request: CheckRequest): Promise<FolderCheck> {
  const { gate } = sides;
  // From the target, or a change could add a policy to its folder and be judged by none.
  const root = projectRoot(gate?.target.tree ?? sides.head, targets);
  const policy = await policyFor(sides, root, request);
  const head = subtree(sides.head, root);
  const files = new Set(targets.files.map((file) => file.slice(root.length)));
  const isInFolders = (path: string): boolean =>
    targets.folders.some((each) => (root + path).startsWith(each));
  const covers = (path: string): boolean => files.has(path) || isInFolders(path);

  const rules = new RuleSet(policy);
  for (const file of files) {
    const name = targets.shown(root + file);
    if (!head.paths.includes(file))
      request.warn(`${name} is not checked: it is not in ${request.rev ?? "the index"}.`);
    else if (!rules.classify(file)) request.warn(`${name} is not checked: it is no Go file in scope.`);
  }

  const onlyChanged = Boolean(gate && request.staged);
  const packages = new Set([...files].map(dirOf));
  const needs = (folder: string): boolean => packages.has(folder) || isInFolders(`${folder}/`);
  const bases = gate?.bases.map((base) => subtree(base, root));
  const result = await (bases
    ? compare(bases, head, policy, { covers, onlyChanged })
    : checkTree(narrowed(head, policy, needs), policy, covers));

  const isWhole = !onlyChanged && isInFolders("") && sides.unfetched.length === 0;
  const notices = [
    ...suppressionNotices(result, (path) => targets.shown(root + path)),
    ...(isWhole ? idleRuleNotices(result, policy) : []),
  ];
  for (const notice of notices) request.warn(notice);

  const fromTop = <Item extends { path: string }>(item: Item): Item => ({ ...item, path: root + item.path });
  const findings = gated(result.findings, policy, request.only).map(fromTop);
  return {
    rules: result.rules,
    findings,
    hidden: result.findings.length - findings.length,
    skipped: result.skipped.map(fromTop),
    policy,
    base: gate?.commit,
    onlyChanged,
    shown: targets.shown,
  };
}

/** Checks folders and files as they are on disk, in the index or at a commit, with no database. */
export async function checkFolder(request: CheckRequest): Promise<FolderCheck> {
  const targets = await locateTargets(request.paths);
  const { top, dir } = targets.checkout;
  return withObjects(top, async (objects) => {
    const sides = await readSides(objects, targets, request);
    const holds = (folder: string): boolean =>
      folder === "" || sides.head.paths.some((path) => path.startsWith(folder));
    const absent = targets.folders.filter((folder) => !holds(folder));
    if (absent[0] && request.rev) throw new UsageError(`--rev: ${request.rev} has no folder ${absent[0]}.`);
    if (absent[0] && targets.onlyFolder && !sides.gate && !request.staged) {
      // Git ignores the whole folder, yet it was asked for by name.
      const own = await folderTree(dir, false, request.warn);
      const head: Tree = {
        paths: own.paths.map((path) => absent[0] + path),
        read: (path) => own.read(path.slice(absent[0]!.length)),
      };
      return checkSides({ head, unfetched: [] }, targets, request);
    }
    for (const folder of absent) request.warn(`${folder} is not checked: git knows of no file in it.`);
    return checkSides(sides, targets, request);
  });
}
