import { type AnalysedUpdate, type FileUpdate, isSource, resultOf } from "@/checker/engine/source/analyser";
import type { SkippedFile, SourceFile } from "@/checker/engine/source/source-file";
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

function faultOf(file: SourceFile | SkippedFile): string | undefined {
  if (!isSource(file)) return file.skipReason;
  for (const chunk of file.chunks) {
    const { fault } = resultOf(chunk);
    if (fault) return `${fault.reason} at line ${chunk.line + fault.row}`;
  }
  return undefined;
}

/**
 * The reports of a repository at one commit. An update judges again only what it can affect.
 * It may hold only some folders, but always all the files of those. While a file cannot be read, its last
 * readable version stands in for it, so neither a syntax error nor its fix counts as a change in findings.
 */
export class Tree {
  readonly reports = new Map<string, FileReport>();
  private readonly folders = new Map<string, Map<string, JudgedFile>>();
  /** The current version of each Go file, including those that are unreadable or that go.mod ignores. */
  private readonly goFiles = new Map<string, SourceFile | SkippedFile>();
  private readonly texts = new Map<string, string>();
  private readonly modules = new Map<string, Module>();
  private projectPaths: string[] = [];
  private hadGo = false;

  constructor(
    private readonly rules: RuleSet,
    /** True if folders that the tree does not hold have Go files. */
    public hasGoElsewhere: boolean,
    /** Lets the event loop run. */
    private readonly pause: () => Promise<void>,
  ) {}

  async update(
    goFiles: readonly AnalysedUpdate[],
    projectFiles: readonly FileUpdate[],
  ): Promise<ReportChange[]> {
    const next = new Map<string, FileReport | undefined>();
    const edited = new Set([...goFiles, ...projectFiles].map(({ path }) => path));
    const staleRules = new Map<string, Set<number>>();
    const staleFiles = new Set<JudgedFile>();
    for (const { path, file } of [...this.updateTexts(projectFiles, edited), ...goFiles]) {
      if (file) this.goFiles.set(path, file);
      else this.goFiles.delete(path);
      const dir = dirOf(path);
      const wanted = isIgnored(dir, moduleOf(dir, this.modules)) ? undefined : file;
      const fault = wanted && faultOf(wanted);
      const source = fault ? this.folders.get(dir)?.get(path)?.source : (wanted as SourceFile | undefined);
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
    if (projectFiles.length > 0 || hasGo !== this.hadGo) {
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
      this.goFiles.delete(path);
      this.folders.delete(dirOf(path));
    }
  }

  /** Stores the files that are not Go. Returns the unedited Go files whose go.mod changed. */
  private updateTexts(files: readonly FileUpdate[], edited: ReadonlySet<string>): AnalysedUpdate[] {
    let before: Map<string, Module> | undefined;
    for (const { path, content } of files) {
      if (Buffer.isBuffer(content)) this.texts.set(path, decodeText(content));
      else this.texts.delete(path);
      if (!isGoMod(path)) continue;
      const module = parseGoMod(path, this.texts.get(path));
      if (isSameModule(module, this.modules.get(dirOf(path)))) continue;
      before ??= new Map(this.modules);
      if (module) this.modules.set(dirOf(path), module);
      else this.modules.delete(dirOf(path));
    }
    if (!before) return [];
    return [...this.goFiles]
      .filter(
        ([path]) =>
          !edited.has(path) && moduleOf(dirOf(path), before) !== moduleOf(dirOf(path), this.modules),
      )
      .map(([path, file]) => ({ path, file }));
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
