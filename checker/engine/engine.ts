/**
 * The engine checks one version of a repository after another, at a cost that follows what changed.
 * Each call of `update` takes the files that one commit changed, and does three things:
 *
 * 1. `source/` cuts each Go file into chunks, at the blank lines between top-level declarations.
 *    A chunk that the file had before keeps its result.
 * 2. `chunk/` parses each new chunk and runs the rules' visitors on it. The result is plain data: the sites
 *    that comply with a rule, those that violate it, and facts that need more context to be decided.
 *    `types/` records the declarations that the visitors ask about. When one of those changes, the chunk is
 *    visited again, even though its file was not edited.
 * 3. `snapshot/` runs the rules that judge the facts of a file, a package or the repository, applies
 *    suppressions and exclusions, and makes a new report for each file that was affected.
 *
 * It returns the reports that changed. `lifecycle/follow.ts` turns those into introduced and fixed findings.
 */
import { groupsOf } from "@/lib/lists";
import type { Policy } from "@/rules/policy/policy";
import { yieldIfBusy } from "./event-loop";
import { findBrokenRenames } from "./lifecycle/broken-renames";
import { moduleOf } from "./snapshot/modules";
import { dirOf } from "./snapshot/scope";
import { RuleSet } from "./snapshot/rule-set";
import { type ReportChange, Tree } from "./snapshot/tree";
import { Analyser } from "./source/analyser";
import type { StoredChunk } from "./source/chunk-results";
import { OtherFolders } from "./source/other-folders";
import type { FileUpdate } from "./source/source-file";

export interface EngineOptions {
  /** Picks the Go files that may have a finding, if the caller can tell. The others only give declarations. */
  mayHaveFindings?(file: FileUpdate): boolean;
  /** Stops an update that is under way. The engine cannot be used after that. */
  signal?: AbortSignal;
}

/** One change for each path, from its first `before` to its last `after`. */
function mergeChanges(changes: readonly ReportChange[]): ReportChange[] {
  return groupsOf(changes, ({ path }) => path)
    .map((own) => ({ ...own.at(-1)!, before: own[0].before, isEdited: own[0].isEdited }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

export class Engine {
  readonly rules: RuleSet;
  readonly tree: Tree;
  /** Add the folders that the engine is not given, so that their types are known. */
  readonly otherFolders = new OtherFolders();
  private readonly analyser: Analyser;

  constructor(policy: Policy, { mayHaveFindings = () => true, signal }: EngineOptions = {}) {
    const pause = (): Promise<void> => yieldIfBusy(signal);
    this.rules = new RuleSet(policy);
    this.tree = new Tree(this.rules, pause);
    const isInScope = (file: FileUpdate): boolean =>
      this.rules.classify(file.path) === "go" && mayHaveFindings(file);
    this.analyser = new Analyser(policy.rules, this.otherFolders, isInScope, pause);
  }

  /** How many bytes of source have been parsed so far. */
  get parsedBytes(): number {
    return this.analyser.parsedBytes;
  }

  /**
   * Applies one commit's changed files, which must all be ones that `rules.reads`. Wait for one update before the next.
   * `cached` has results from an earlier engine, by chunk key: those chunks are not parsed again.
   */
  async update(
    updates: readonly FileUpdate[],
    cached?: ReadonlyMap<string, StoredChunk>,
  ): Promise<ReportChange[]> {
    const changes = await this.apply(updates, cached);
    const renames = findBrokenRenames(updates, changes);
    if (renames.length === 0) return changes;
    // Put the old content at the new path first, so that it stands in for the unreadable version.
    const moved = await this.apply(
      renames.map(({ current, lastReadable }) => ({ ...current, content: lastReadable })),
    );
    return mergeChanges([...changes, ...moved, ...(await this.apply(renames.map(({ current }) => current)))]);
  }

  private async apply(
    updates: readonly FileUpdate[],
    cached?: ReadonlyMap<string, StoredChunk>,
  ): Promise<ReportChange[]> {
    const isGo = ({ path }: FileUpdate): boolean => path.endsWith(".go");
    const { tree, analyser } = this;
    const before = tree.modules;
    tree.setProjectFiles(updates.filter((update) => !isGo(update)));
    this.otherFolders.index.setModules(tree.modules);
    const changed = new Set(await analyser.analyse(updates.filter(isGo), cached));
    for (const file of tree.modules === before ? [] : analyser.files.values())
      if (moduleOf(dirOf(file.path), before) !== moduleOf(dirOf(file.path), tree.modules)) changed.add(file);
    return tree.update(changed, new Set(updates.map(({ path }) => path)));
  }

  /** Frees the memory of some folders. `paths` must list all their Go files. */
  forget(paths: readonly string[]): void {
    this.analyser.forget(paths);
    this.tree.forget(paths);
  }

  /**
   * An unreadable file keeps the findings of its last readable version. This finds that version for an
   * engine that has not seen it. `earlier` yields the file's versions, newest first, and undefined where
   * the file did not exist.
   */
  async restoreLastReadable(
    current: FileUpdate,
    earlier: AsyncIterable<FileUpdate["content"]>,
  ): Promise<void> {
    const { path } = current;
    for await (const content of earlier) {
      await this.update([{ path, content }]);
      if (!this.tree.reports.get(path)?.isUnreadable) break;
    }
    await this.update([current]);
  }
}
