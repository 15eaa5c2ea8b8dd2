import type { WeakeningMode } from "@/rules/policy/weakening";
import { type CheckResult, checkTree, type SourceTree } from "@/checker/engine/check";
import type { NewSuppression } from "@/checker/engine/suppressions/list";
import { readOrganisationPolicy } from "@/checker/policy-file";
import { compare } from "./change";
import { idleRuleNotices, suppressionNotices } from "./notices";
import { type Project, type ProjectRequest, withProject } from "./project";
import { withBlobIds } from "./trees";
import { type GateFinding, gated, type GateWeakening } from "./verdict";
import { findWeakenings } from "./weakenings";

/** Paths are from the top of the git repository. */
export interface FolderCheck
  extends Pick<CheckResult, "rules" | "skipped">, Pick<Project, "policy" | "shown"> {
  findings: GateFinding[];
  /** With `since` or `staged`. */
  weakenings?: GateWeakening[];
  /** How many more there are, of rules with `gate: off`. */
  hidden: number;
  /** At the gate, the commit whose findings were let pass. */
  base?: string;
  /** The counts cover only the packages that changed. */
  onlyChanged: boolean;
}

interface CheckRequest extends ProjectRequest {
  /** With `since`, also counts the packages that the change cannot affect. */
  needsCounts?: boolean;
  /** Outranks the policy's `weakening`. */
  weakening?: WeakeningMode;
  /** Works out whole fixes, with the edits of their imports. Without it, findings have none. */
  withFixes?: (findings: GateFinding[], tree: SourceTree) => Promise<GateFinding[]>;
}

async function weakeningsOf(
  { head, gate, policy, followsGolangci, covers }: Project,
  request: CheckRequest,
  { newSuppressions = [] }: CheckResult & { newSuppressions?: NewSuppression[] },
): Promise<GateWeakening[] | undefined> {
  // Before the first commit there is no standard to weaken.
  if (!gate) return request.staged ? [] : undefined;
  const organisation = request.organisation ?? (await readOrganisationPolicy(request.policyFile));
  return findWeakenings({
    bases: gate.bases,
    head,
    policy,
    inputs: { organisation, followsGolangci },
    newSuppressions,
    covers,
    mode: request.weakening,
  });
}

async function checkProject(project: Project, request: CheckRequest): Promise<FolderCheck> {
  const { root, gate, policy, covers, needs, shown } = project;
  const head = gate ? await withBlobIds(project.head, gate.bases[0]!, policy) : project.head;
  const onlyChanged = Boolean(gate && (request.staged || !request.needsCounts));
  const result = await (gate
    ? compare(gate.bases, head, policy, { covers, onlyChanged })
    : checkTree({ ...head, checks: needs }, policy, covers));

  const notices = [
    ...suppressionNotices(result, (path) => shown(root + path)),
    ...(project.isWhole && !gate ? idleRuleNotices(result, policy) : []),
  ];
  for (const notice of notices) request.warn(notice);

  const fromTop = <Item extends { path: string }>(item: Item): Item => ({ ...item, path: root + item.path });
  const found = gated(result.findings, policy, request.only);
  const findings = request.withFixes
    ? await request.withFixes(found, head)
    : found.map((finding) => ({ ...finding, fixes: [] }));
  return {
    rules: result.rules,
    findings: findings.map(fromTop),
    weakenings: (await weakeningsOf({ ...project, head }, request, result))?.map(fromTop),
    hidden: result.findings.length - findings.length,
    skipped: result.skipped.map(fromTop),
    policy,
    base: gate?.commit,
    onlyChanged,
    shown,
  };
}

/** Checks folders and files, with no database. */
export function checkFolder(request: CheckRequest): Promise<FolderCheck> {
  return withProject(request, (project) => checkProject(project, request));
}
