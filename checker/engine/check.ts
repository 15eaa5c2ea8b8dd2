import { groupsOf, sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import type { Policy } from "@/rules/policy/policy";
import { Engine, type EngineOptions } from "./engine";
import { type Finding, findingsAmong } from "./findings";
import { followFindings } from "./lifecycle/follow";
import type { FileUpdate } from "./source/analyser";
import type { Counts, Violation } from "./snapshot/report";
import { dirOf } from "./snapshot/scope";
import {
  type NewSuppression,
  newSuppressionsIn,
  type Suppression,
  suppressionsIn,
} from "./suppressions/list";

/** A folder or a commit. Paths are relative, with `/`; symlinks and submodules are left out. */
export interface SourceTree {
  paths: readonly string[];
  /** Rejects with the reason if the file cannot be read. */
  read(path: string): Promise<Buffer>;
  /** Picks the folders whose Go files are checked, if not all are. The others only give declarations. */
  checks?(folder: string): boolean;
  mayHaveFindings?: EngineOptions["mayHaveFindings"];
  /** A file's earlier versions, newest first, so the commit that fixes a syntax error is not blamed for old findings. */
  earlier?(path: string): AsyncIterable<FileUpdate["content"]>;
}

export type { Counts, Finding };

export interface CheckResult {
  rules: Record<string, Counts>;
  /** Sorted by path and line. Suppressed ones are left out. */
  findings: Finding[];
  skipped: { path: string; reason: string }[];
  suppressions: (Suppression & { path: string })[];
}

/** Chooses the paths to report on. The other files are still read, because rules may need them. */
type Covers = (path: string) => boolean;

const READS_AT_ONCE = 64;

async function readFiles(tree: SourceTree, paths: readonly string[]): Promise<FileUpdate[]> {
  const read = async (path: string): Promise<FileUpdate> => ({
    path,
    content: await tree.read(path).catch((error: Error) => `cannot be read: ${error.message}`),
  });
  const updates: FileUpdate[] = [];
  for (let at = 0; at < paths.length; at += READS_AT_ONCE) {
    updates.push(...(await Promise.all(paths.slice(at, at + READS_AT_ONCE).map(read))));
  }
  return updates;
}

/** Reads the files that the engine is to check, and tells it where to find the declarations of the others. */
export function readSources(tree: SourceTree, engine: Engine): Promise<FileUpdate[]> {
  const paths = tree.paths.filter(engine.rules.reads);
  const isChecked = (path: string): boolean =>
    !path.endsWith(".go") || engine.rules.needsWholeTree || (tree.checks?.(dirOf(path)) ?? true);
  const others = paths.filter((path) => !isChecked(path));
  for (const files of groupsOf(others, dirOf))
    engine.otherFolders.add(dirOf(files[0]), () => readFiles(tree, files));
  engine.tree.hasGoElsewhere = others.length > 0;
  return readFiles(tree, paths.filter(isChecked));
}

export async function checkTree(
  tree: SourceTree,
  policy: Policy,
  covers: Covers = () => true,
): Promise<CheckResult> {
  const engine = new Engine(policy, { mayHaveFindings: tree.mayHaveFindings });
  await engine.update(await readSources(tree, engine));
  const violations = [...engine.tree.reports.values()].flatMap((report) => report.violations);
  return resultOf(engine, violations, covers);
}

/**
 * Checks `head`, but lists only the findings that are new since `base`, or no longer suppressed.
 * The locations in `fixed` refer to `base`.
 */
export async function findingsIntroduced(
  base: SourceTree,
  head: SourceTree,
  policy: Policy,
  covers: Covers = () => true,
): Promise<CheckResult & { fixed: Finding[]; newSuppressions: NewSuppression[] }> {
  const engine = new Engine(policy);
  const before = await readSources(base, engine);
  const left = new Map(before.map(({ path, content }) => [path, content]));
  const changed = (await readSources(head, engine)).filter(({ path, content }) => {
    const old = left.get(path);
    left.delete(path);
    return !(Buffer.isBuffer(old) && Buffer.isBuffer(content) && old.equals(content));
  });
  await engine.update(before);
  const edited = new Set(changed.map(({ path }) => path));
  for (const file of before) {
    if (base.earlier && edited.has(file.path) && engine.tree.reports.get(file.path)?.isUnreadable)
      await engine.restoreLastReadable(file, base.earlier(file.path));
  }
  const deleted = [...left.keys()].map((path) => ({ path, content: undefined }));
  const affected = new Set(await engine.otherFolders.affectedBy([...changed, ...deleted]));
  const isAffected = (path: string): boolean =>
    path.endsWith(".go") && affected.has(dirOf(path)) && engine.rules.reads(path);
  await engine.update(await readFiles(base, base.paths.filter(isAffected)));
  const changes = await engine.update([...changed, ...deleted]);
  const { files, born, continued, ended } = followFindings(changes, engine.rules);
  const unsilenced = continued.filter(([was]) => was.isSuppressed).map(([, now]) => now);
  const fixed = ended.flatMap(({ violation, isFixed }) => (isFixed ? [violation] : []));
  return {
    ...resultOf(engine, [...born, ...unsilenced], covers),
    fixed: findingsAmong(fixed, covers),
    newSuppressions: newSuppressionsIn(files).filter(({ path }) => covers(path)),
  };
}

function resultOf({ tree, rules }: Engine, violations: readonly Violation[], covers: Covers): CheckResult {
  const reports = [...tree.reports.values()]
    .filter(({ path }) => covers(path))
    .sort((a, b) => compareText(a.path, b.path));
  const counts = rules.policy.rules.map(({ id }, rule): [string, Counts] => {
    const total = (term: keyof Counts): number =>
      sumOf(reports, (report) => report.counts.get(rule)?.[term] ?? 0);
    return [
      id,
      { checked: total("checked"), violations: total("violations"), suppressed: total("suppressed") },
    ];
  });
  const findings = findingsAmong(violations, covers);
  const skipped = reports.flatMap(({ path, skipReason }) =>
    skipReason ? [{ path, reason: skipReason }] : [],
  );
  const suppressions = reports.flatMap((report) =>
    suppressionsIn(report).map((suppression) => ({ path: report.path, ...suppression })),
  );
  return { rules: Object.fromEntries(counts), findings, skipped, suppressions };
}
