import { groupsOf } from "@/lib/lists";
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { StaleHistory } from "@/prisma/store/history/histories";
import { readFileRow, readLiveFindings } from "@/prisma/store/history/write";
import type { Engine } from "@/checker/engine/engine";
import { isSameModule, type Module, parseGoMod } from "@/checker/engine/snapshot/modules";
import { decodeText } from "@/checker/engine/snapshot/project";
import { dirOf, isGoMod } from "@/checker/engine/snapshot/scope";
import type { FileUpdate } from "@/checker/engine/source/source-file";
import { type BlobReader, listFiles } from "@/checker/git/blobs";
import type { BlobChange, MainlineCommit } from "@/checker/git/history";
import { earlierVersions, readVersion } from "@/checker/git/versions";
import type { AnalysisCache } from "./analysis-cache";
import { loadFile } from "./commit-feed";
import type { Recorder } from "./recorder";
import type { Step } from "./runs";

/** What one run of a backfill works with. */
interface Run {
  db: Database;
  gitDir: string;
  /** As it was when the run began. */
  history: Row<"History">;
  mainline: readonly MainlineCommit[];
  blobs: BlobReader;
  engine: Engine;
  recorder: Recorder;
  cache: AnalysisCache;
}

interface TreeEntry {
  path: string;
  blob: string;
}

const isGo = ({ path }: { path: string }): boolean => path.endsWith(".go");

const entriesOf = (added: readonly BlobChange[]): TreeEntry[] =>
  added.map(({ path, now }) => ({ path, blob: now! }));

/**
 * Lets a new engine go on from a history's last stored commit. A folder is loaded only when a commit can
 * first affect it. Until then its files and its stored rows are still those of that last commit.
 */
export class FolderLoader {
  /** The folders that had Go files when the run began. */
  readonly folders: readonly string[];
  private readonly unloaded: Map<string, TreeEntry[]>;
  /** How many of the unloaded files are checked, and not generated or ignored. */
  private unloadedChecked: number;

  private constructor(
    private readonly run: Run,
    goFiles: readonly TreeEntry[],
  ) {
    const byFolder = groupsOf(goFiles, ({ path }) => dirOf(path));
    this.unloaded = new Map(byFolder.map((files) => [dirOf(files[0].path), files]));
    this.folders = [...this.unloaded.keys()];
    this.unloadedChecked = this.storedRows(goFiles).length;
    this.offer(goFiles);
  }

  /** Loads what every commit needs: go.mod, and the other files that rules read. */
  static async open(run: Run): Promise<FolderLoader> {
    const { gitDir, history, engine, recorder } = run;
    if (!history.headSha) return new FolderLoader(run, []);
    const files = [...(await listFiles(gitDir, history.headSha, [], engine.rules.reads))].map(
      ([path, blob]) => ({ path, blob }),
    );
    const loader = new FolderLoader(run, files.filter(isGo));
    engine.tree.hasGoElsewhere = loader.unloadedChecked > 0;
    await loader.load(
      files.filter((file) => !isGo(file)),
      [...recorder.files.values()].filter((file) => !isGo(file)),
    );
    // A skipped file may declare what an earlier version of it did, which only loading it finds out.
    const skipped = [...recorder.files.values()].filter((file) => isGo(file) && file.skipReason !== null);
    await loader.loadFolders(skipped.map(({ path }) => dirOf(path)));
    return loader;
  }

  /** Loads the folders whose results a commit can change. Call it before the engine gets that commit. */
  async loadAffectedBy(step: Step, updates: readonly FileUpdate[]): Promise<void> {
    const { rules, otherFolders } = this.run.engine;
    if (step.isDisposable) return;
    const later = entriesOf(step.later ?? []);
    const newFolders = [...new Set(later.map(({ path }) => dirOf(path)))];
    if (this.unloaded.size > 0 && (rules.needsWholeTree || (await this.changesModule(step.changes))))
      await this.loadFolders(this.folders);
    await this.loadFolders(step.changes.filter(isGo).map(({ path }) => dirOf(path)));
    await this.loadFolders(await otherFolders.affectedBy(updates, newFolders));
    for (const folder of newFolders) otherFolders.index.drop(folder);
    this.offer(later);
  }

  /** Keeps only the declarations of a step's files within reach, once the engine has forgotten them. */
  release({ changes }: Step): void {
    this.offer(entriesOf(changes));
    this.run.engine.otherFolders.unload();
  }

  /** Lets the engine read the declarations of folders that it does not hold. */
  private offer(goFiles: readonly TreeEntry[]): void {
    const { engine, blobs } = this.run;
    for (const files of groupsOf(goFiles, ({ path }) => dirOf(path))) {
      engine.otherFolders.add(dirOf(files[0].path), () =>
        Promise.all(files.map(({ path, blob }) => loadFile(blobs, path, blob))),
      );
    }
  }

  private async loadFolders(folders: readonly string[]): Promise<void> {
    const { engine } = this.run;
    const files = [...new Set(folders)].flatMap((folder) => this.unloaded.get(folder) ?? []);
    if (files.length === 0) return;
    for (const folder of folders) this.unloaded.delete(folder);
    const stored = this.storedRows(files);
    await this.load(files, stored);
    this.unloadedChecked -= stored.length;
    engine.tree.hasGoElsewhere = this.unloadedChecked > 0;
  }

  private storedRows(files: readonly TreeEntry[]): Row<"File">[] {
    return files.flatMap(({ path }) => this.run.recorder.files.get(path) ?? []);
  }

  /** Whether a go.mod changes in a way that rules can see. A new dependency does not. */
  private async changesModule(changes: readonly BlobChange[]): Promise<boolean> {
    const readModule = async (path: string, blob: string | undefined): Promise<Module | undefined> => {
      const content = blob && (await this.run.blobs.read(blob));
      return parseGoMod(path, content ? decodeText(content) : undefined);
    };
    for (const { path, was, now } of changes) {
      if (isGoMod(path) && !isSameModule(await readModule(path, was), await readModule(path, now)))
        return true;
    }
    return false;
  }

  /** The versions of a file before the one at a commit, newest first. It follows the stored renames. */
  private async *versionsBefore(file: Row<"File">, sha: string): AsyncGenerator<FileUpdate["content"]> {
    const { db, gitDir, history, mainline } = this.run;
    if (file.renamedFrom === null) return yield* earlierVersions(gitDir, sha, file.path);
    const beforeRename = mainline[file.bornSeq - 1]!.sha;
    yield* earlierVersions(gitDir, `${beforeRename}..${sha}`, file.path);
    const old = await readFileRow(db, history.id, file.renamedFrom);
    yield await readVersion(gitDir, beforeRename, old.path);
    yield* this.versionsBefore(old, beforeRename);
  }

  /** Checks the files, and links their violations to the stored findings. Throws if the two disagree. */
  private async load(files: readonly TreeEntry[], stored: readonly Row<"File">[]): Promise<void> {
    const { db, history, blobs, engine, recorder, cache } = this.run;
    const fileIds = stored.map(({ id }) => id);
    const [updates, analyses, findings] = await Promise.all([
      Promise.all(files.map(({ path, blob }) => loadFile(blobs, path, blob))),
      cache.read(fileIds),
      readLiveFindings(db, history.id, fileIds),
    ]);
    const isSkippedAsStored = (path: string): boolean =>
      recorder.files.get(path)?.skipReason === (engine.tree.reports.get(path)?.skipReason ?? null);

    const { parsedBytes } = engine;
    const changes = await engine.update(updates, analyses);
    for (const update of updates) {
      const { path } = update;
      // The stored reason differs where an earlier version of the file stands in for this one.
      const file = recorder.files.get(path);
      if (file && engine.tree.reports.get(path)?.isUnreadable && !isSkippedAsStored(path))
        await engine.restoreLastReadable(update, this.versionsBefore(file, history.headSha!));
    }
    const reports = changes.flatMap(({ path }) => engine.tree.reports.get(path) ?? []);
    if (engine.parsedBytes === parsedBytes) cache.markSaved(reports);

    const violations = reports.flatMap((report) => report.violations);
    if (!reports.every(({ path }) => isSkippedAsStored(path)) || !recorder.adopt(violations, findings))
      throw new StaleHistory();
  }
}
