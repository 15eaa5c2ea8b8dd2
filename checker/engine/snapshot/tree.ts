import type { AnalysedFile } from "@/checker/engine/source/analyser";
import type { FileUpdate, SourceFile } from "@/checker/engine/source/source-file";
import { JudgedFile } from "./judged-file";
import { type Module, isIgnored, isSameModule, moduleOf, parseGoMod } from "./modules";
import { judgePackages, packagesAmong } from "./packages";
import { decodeText, judgeProject } from "./project";
import { FileReport } from "./report";
import type { RuleSet } from "./rule-set";
import { dirOf, isGoMod } from "./scope";

/** How one file's report changed. A side is undefined where the path has none. */
export interface ReportChange {
  path: string;
  before: FileReport | undefined;
  after: FileReport | undefined;
  /** False when only another file's edit changed the report. */
  isEdited: boolean;
  /** Whether its folder still holds Go files that are checked. */
  folderRemains: boolean;
}

/**
 * The reports of a repository at one commit. An update judges again only what it can affect.
 * It may hold only some folders, but always all the files of those.
 */
export class Tree {
  readonly reports = new Map<string, FileReport>();
  private readonly folders = new Map<string, Map<string, JudgedFile>>();
  private readonly texts = new Map<string, string>();
  /** By folder. The map is replaced, never changed. */
  modules: ReadonlyMap<string, Module> = new Map();
  private projectPaths: string[] = [];
  private hadGo = false;
  /** True if folders that the tree does not hold have Go files. */
  hasGoElsewhere = false;

  constructor(
    private readonly rules: RuleSet,
    /** Lets the event loop run. */
    private readonly pause: () => Promise<void>,
  ) {}

  /** `edited` has the paths that the commit changed. Give those that are not Go to `setProjectFiles` first. */
  async update(goFiles: Iterable<AnalysedFile>, edited: ReadonlySet<string>): Promise<ReportChange[]> {
    const next = new Map<string, FileReport | undefined>();
    const staleRules = new Map<string, Set<number>>();
    const staleFiles = new Set<JudgedFile>();
    for (const file of goFiles) {
      const { path } = file;
      const dir = dirOf(path);
      const { source, fault } = isIgnored(dir, moduleOf(dir, this.modules))
        ? ({ path } as AnalysedFile)
        : file;
      const judged = this.replace(path, source, staleRules);
      if (judged) staleFiles.add(Object.assign(judged, { fault }));
      else next.set(path, fault ? new FileReport(path, this.rules).skip(fault) : undefined);
      await this.pause();
    }
    await this.judge(staleRules, staleFiles);
    for (const file of staleFiles) {
      next.set(file.source.path, file.report());
      await this.pause();
    }

    const changes: ReportChange[] = [];
    const record = (path: string, after: FileReport | undefined): void => {
      const before = this.reports.get(path);
      if (after) this.reports.set(path, after);
      else this.reports.delete(path);
      const folderRemains = this.folders.has(dirOf(path));
      if (before ?? after) changes.push({ path, before, after, isEdited: edited.has(path), folderRemains });
    };
    for (const [path, report] of next) record(path, report);
    const hasGo = this.hasGoElsewhere || this.reports.size > this.projectPaths.length;
    if ([...edited].some((path) => !path.endsWith(".go")) || hasGo !== this.hadGo) {
      const reports = hasGo ? judgeProject(this.texts, this.rules) : new Map<string, FileReport>();
      for (const path of new Set([...this.projectPaths, ...reports.keys()])) record(path, reports.get(path));
      this.projectPaths = [...reports.keys()];
    }
    this.hadGo = hasGo;
    return changes.sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** Drops some folders from memory. `paths` must list all their Go files. */
  forget(paths: readonly string[]): void {
    for (const path of paths) {
      if (this.reports.delete(path)) this.hasGoElsewhere = true;
      this.folders.delete(dirOf(path));
    }
  }

  /** Stores the files that are not Go, and reads the modules from them. */
  setProjectFiles(files: readonly FileUpdate[]): void {
    let modules: Map<string, Module> | undefined;
    for (const { path, content } of files) {
      if (Buffer.isBuffer(content)) this.texts.set(path, decodeText(content));
      else this.texts.delete(path);
      if (!isGoMod(path)) continue;
      const module = parseGoMod(path, this.texts.get(path));
      if (isSameModule(module, this.modules.get(dirOf(path)))) continue;
      modules ??= new Map(this.modules);
      if (module) modules.set(dirOf(path), module);
      else modules.delete(dirOf(path));
    }
    this.modules = modules ?? this.modules;
  }

  /** Puts a file in its folder, and adds to `staleRules` the rules that must judge the folder again. */
  private replace(
    path: string,
    source: SourceFile | undefined,
    staleRules: Map<string, Set<number>>,
  ): JudgedFile | undefined {
    const dir = dirOf(path);
    const folder = this.folders.get(dir) ?? new Map<string, JudgedFile>();
    const before = folder.get(path);
    const module = moduleOf(dir, this.modules);
    const differs = source && before?.update(source, module);
    const after = source && (before ?? new JudgedFile(source, module, this.rules));
    if (!before && !after) return undefined;
    if (after) folder.set(path, after);
    else folder.delete(path);
    if (folder.size > 0) this.folders.set(dir, folder);
    else this.folders.delete(dir);
    const stale = staleRules.get(dir) ?? new Set();
    staleRules.set(dir, stale);
    for (const { rule } of this.rules.wideJudges) {
      if (!differs || differs[rule]) stale.add(rule);
    }
    return after;
  }

  /** Runs the package and repository judges again, and adds the files whose judgements changed to `staleFiles`. */
  private async judge(
    staleRules: ReadonlyMap<string, ReadonlySet<number>>,
    staleFiles: Set<JudgedFile>,
  ): Promise<void> {
    const run = (packages: JudgedFile[][], index: number): void => {
      for (const file of judgePackages(packages, this.rules, index)) staleFiles.add(file);
    };
    const packagesIn = (dir: string): JudgedFile[][] => packagesAmong(this.folders.get(dir)?.values() ?? []);
    for (const [dir, stale] of staleRules) {
      const packages = stale.size > 0 ? packagesIn(dir) : [];
      for (const [index, { rule, isOfRepository }] of this.rules.wideJudges.entries()) {
        if (!isOfRepository && stale.has(rule)) run(packages, index);
      }
      await this.pause();
    }
    let everyPackage: JudgedFile[][] | undefined;
    for (const [index, { rule, isOfRepository }] of this.rules.wideJudges.entries()) {
      if (!isOfRepository || ![...staleRules.values()].some((stale) => stale.has(rule))) continue;
      everyPackage ??= [...this.folders.keys()].sort().flatMap(packagesIn);
      run(everyPackage, index);
      await this.pause();
    }
  }
}
