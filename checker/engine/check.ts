import { compareText } from "@/lib/text";
import type { Policy } from "@/rules/policy/policy";
import { type Engine, withEngine } from "./engine";
import { type Finding, findingsAmong } from "./findings";
import { followFindings } from "./lifecycle/follow";
import type { FileUpdate } from "./source/analyser";
import { COUNTS_WIDTH, type Violation } from "./snapshot/report";
import { type Suppression, suppressionsIn } from "./suppressions/list";

/** A folder or a commit. Paths are relative, with `/`; symlinks and submodules are left out. */
export interface SourceTree {
  paths: readonly string[];
  /** Rejects with the reason if the file cannot be read. */
  read(path: string): Promise<Buffer>;
  /** Whether `paths` leaves out folders that hold Go files. */
  hasGoElsewhere?: boolean;
  /** What a path held before, newest first. It spares the repair of an unreadable file the blame. */
  earlier?(path: string): AsyncIterable<FileUpdate["content"]>;
}

export interface Counts {
  checked: number;
  violations: number;
  suppressed: number;
}

export type { Finding };

export interface CheckResult {
  rules: Record<string, Counts>;
  /** By path and place; suppressed ones are left out. */
  findings: Finding[];
  skipped: { path: string; reason: string }[];
  suppressions: (Suppression & { path: string })[];
}

/** Picks the paths of the result. The rest of the tree still gives the context. */
type Covers = (path: string) => boolean;

const READS_AT_ONCE = 64;

export async function readSources(tree: SourceTree, engine: Engine): Promise<FileUpdate[]> {
  const paths = tree.paths.filter((path) => engine.rules.classify(path));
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

export function checkTree(
  tree: SourceTree,
  policy: Policy,
  covers: Covers = () => true,
): Promise<CheckResult> {
  return withEngine(
    policy,
    async (engine) => {
      await engine.start(await readSources(tree, engine))();
      const violations = [...engine.tree.reports.values()].flatMap((report) => report.violations);
      return resultOf(engine, violations, covers);
    },
    tree.hasGoElsewhere,
  );
}

/** The counts of `head`, with only those findings that `base` does not have or suppresses. `fixed` has places in `base`. */
export function findingsIntroduced(
  base: SourceTree,
  head: SourceTree,
  policy: Policy,
  covers: Covers = () => true,
): Promise<CheckResult & { fixed: Finding[] }> {
  return withEngine(
    policy,
    async (engine) => {
      const before = await readSources(base, engine);
      const judgeBase = engine.start(before);
      const left = new Map(before.map(({ path, content }) => [path, content]));
      const changed = (await readSources(head, engine)).filter(({ path, content }) => {
        const old = left.get(path);
        left.delete(path);
        return !(Buffer.isBuffer(old) && Buffer.isBuffer(content) && old.equals(content));
      });
      await judgeBase();
      const edited = new Set(changed.map(({ path }) => path));
      for (const file of before) {
        if (base.earlier && edited.has(file.path) && engine.tree.reports.get(file.path)?.isUnreadable)
          await engine.recall(file, base.earlier(file.path));
      }
      const deleted = [...left.keys()].map((path) => ({ path, content: undefined }));
      const changes = await engine.start([...changed, ...deleted])();
      const { born, continued, ended } = followFindings(changes, engine.rules);
      const unsilenced = continued.filter(([was]) => was.isSuppressed).map(([, now]) => now);
      const fixed = ended.flatMap(({ violation, isFixed }) => (isFixed ? [violation] : []));
      return { ...resultOf(engine, [...born, ...unsilenced], covers), fixed: findingsAmong(fixed, covers) };
    },
    head.hasGoElsewhere,
  );
}

function resultOf({ tree, rules }: Engine, violations: readonly Violation[], covers: Covers): CheckResult {
  const reports = [...tree.reports.values()]
    .filter(({ path }) => covers(path))
    .sort((a, b) => compareText(a.path, b.path));
  const total = (at: number): number => reports.reduce((sum, report) => sum + report.counts.get(at), 0);
  const counts = rules.policy.rules.map(({ id }, rule): [string, Counts] => {
    const at = rule * COUNTS_WIDTH;
    return [id, { checked: total(at), violations: total(at + 1), suppressed: total(at + 2) }];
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
