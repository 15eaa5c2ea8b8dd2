/** Finds the Go code that a change takes out of scope while keeping it in the repository. */
import { plural } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import { decodeUserFile } from "@/lib/text";
import { type Exclusions, excludesPath } from "@/rules/policy/golangci/filter";
import { isIgnored, type Module, moduleOf, parseGoMod } from "@/checker/engine/snapshot/modules";
import { dirOf, isGoMod, pathClassifier } from "@/checker/engine/snapshot/scope";
import { isGenerated } from "@/checker/engine/source/header";
import { looksGenerated } from "@/checker/engine/source/lax-generated";
import { isUnchanged, type Tree } from "./trees";
import type { Weakening } from "./verdict";

/** What decides the scope, as it was before the change. */
export interface Scope {
  /** The policy's globs. */
  exclude: readonly string[];
  /** Those of the golangci-lint config, whether or not it is followed. They are read only if needed. */
  exclusions: () => Promise<Exclusions | undefined>;
}

/** A file is the same code as an earlier one if it has this share of that one's lines. */
const SAME_CODE = 0.5;
const READS_AT_ONCE = 64;
const NOTHING = Buffer.alloc(0);

/** A file that cannot be read is reported by the check itself. */
const readOrEmpty = (tree: Tree, path: string): Promise<Buffer> => tree.read(path).catch(() => NOTHING);

/** Leaves out the lines that any two files may share. */
function linesOfCode(bytes: Buffer): Set<string> {
  const lines = decodeUserFile(bytes)
    .split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim());
  return new Set(
    lines.filter((line) => /\w/.test(line) && !/^(?:\/\/|package |import |(?:\w+ )?"[^"]*"$)/.test(line)),
  );
}

function shareKept(before: ReadonlySet<string>, after: ReadonlySet<string>): number {
  return [...before].filter((line) => after.has(line)).length / Math.max(1, before.size);
}

/** Tells which paths of one tree are in scope, and which of their contents. */
class TreeScope {
  private constructor(
    readonly tree: Tree,
    private readonly scope: Scope,
    private readonly classify: ReturnType<typeof pathClassifier>,
    private readonly modules: ReadonlyMap<string, Module>,
  ) {}

  static async of(tree: Tree, scope: Scope): Promise<TreeScope> {
    const classify = pathClassifier(scope.exclude, []);
    const modules = new Map<string, Module>();
    for (const path of tree.paths.filter((each) => isGoMod(each) && classify(each))) {
      const module = parseGoMod(path, decodeUserFile(await readOrEmpty(tree, path)));
      if (module) modules.set(dirOf(path), module);
    }
    return new TreeScope(tree, scope, classify, modules);
  }

  /** The module whose `ignore` covers a file, if one does. */
  ignoringModule(path: string): Module | undefined {
    const module = moduleOf(dirOf(path), this.modules);
    return isIgnored(dirOf(path), module) ? module : undefined;
  }

  hasPath(path: string): boolean {
    return this.classify(path) === "go" && !this.ignoringModule(path);
  }

  async isGenerated(bytes: Buffer): Promise<boolean> {
    const text = Buffer.from(decodeUserFile(bytes).replaceAll("\r\n", "\n"));
    return isGenerated(text) || (looksGenerated(text) && Boolean((await this.scope.exclusions())?.isLax));
  }

  async hasFile(path: string): Promise<boolean> {
    if (!this.hasPath(path)) return false;
    const exclusions = await this.scope.exclusions();
    if (exclusions && excludesPath(exclusions, path)) return false;
    return !(await this.isGenerated(await readOrEmpty(this.tree, path)));
  }

  async filesAmong(paths: readonly string[]): Promise<string[]> {
    const files: string[] = [];
    for (const path of paths) if (await this.hasFile(path)) files.push(path);
    return files;
  }
}

function lineMatching(bytes: Buffer, pattern: RegExp): number {
  return (
    Math.max(
      0,
      decodeUserFile(bytes)
        .split("\n")
        .findIndex((line) => pattern.test(line)),
    ) + 1
  );
}

/** Such as "3 files, such as internal/a.go". */
export function describeFiles(paths: readonly string[]): string {
  return paths.length === 1 ? paths[0]! : `${plural(paths.length, "file")}, such as ${paths[0]}`;
}

async function findGeneratedHeaders(
  base: TreeScope,
  head: TreeScope,
  kept: readonly string[],
): Promise<Weakening[]> {
  const check = async (path: string): Promise<Weakening[]> => {
    const now = await readOrEmpty(head.tree, path);
    if (!(await head.isGenerated(now)) || !(await base.hasFile(path))) return [];
    // A file that a generator really took over is deleted code and a new generated file.
    if (shareKept(linesOfCode(await readOrEmpty(base.tree, path)), linesOfCode(now)) < SAME_CODE) return [];
    const message = "marked a hand-written file as generated, so it is no longer checked";
    return [{ kind: "hidden", path, line: lineMatching(now, /generated|do not edit/i), message }];
  };
  const changed = kept.filter((path) => !isUnchanged(base.tree, head.tree, path) && head.hasPath(path));
  const found: Weakening[] = [];
  for (let at = 0; at < changed.length; at += READS_AT_ONCE)
    found.push(...(await Promise.all(changed.slice(at, at + READS_AT_ONCE).map(check))).flat());
  return found;
}

async function findIgnoredFolders(
  base: TreeScope,
  head: TreeScope,
  kept: readonly string[],
): Promise<Weakening[]> {
  const ignored = await base.filesAmong(kept.filter((path) => head.ignoringModule(path)));
  return Promise.all(
    groupsOf(ignored, (path) => head.ignoringModule(path)).map(async (files) => {
      const { dir } = head.ignoringModule(files[0])!;
      const path = dir === "" ? "go.mod" : `${dir}/go.mod`;
      const line = lineMatching(await readOrEmpty(head.tree, path), /^\s*ignore\b/);
      return { kind: "hidden", path, line, message: `\`ignore\` in go.mod hides ${describeFiles(files)}` };
    }),
  );
}

/** Pairs each deleted file with the added one that has most of its code. A tie goes to a file in scope. */
async function findMoves(
  base: TreeScope,
  head: TreeScope,
  deleted: string[],
  added: string[],
): Promise<Weakening[]> {
  if (added.length === 0 || !deleted.some((path) => base.hasPath(path))) return [];
  const inScope = new Set(await head.filesAmong(added));
  if (inScope.size === added.length) return [];
  const holders = new Map<string, string[]>();
  const sizes = new Map<string, number>();
  for (const path of await base.filesAmong(deleted)) {
    const lines = linesOfCode(await readOrEmpty(base.tree, path));
    sizes.set(path, lines.size);
    for (const line of lines) (holders.get(line) ?? holders.set(line, []).get(line)!).push(path);
  }
  const best = new Map<string, { to: string; share: number }>();
  for (const to of [...inScope, ...added.filter((path) => !inScope.has(path))]) {
    const shared = new Map<string, number>();
    for (const line of linesOfCode(await readOrEmpty(head.tree, to)))
      for (const from of holders.get(line) ?? []) shared.set(from, (shared.get(from) ?? 0) + 1);
    for (const [from, count] of shared) {
      const share = count / sizes.get(from)!;
      if (share >= SAME_CODE && share > (best.get(from)?.share ?? 0)) best.set(from, { to, share });
    }
  }
  return [...best]
    .filter(([, { to }]) => !inScope.has(to))
    .map(([from, { to }]) => ({
      kind: "hidden",
      path: to,
      line: 1,
      message: `moved ${from} to a file that is not checked`,
    }));
}

/** The vendor folders whose list of modules changed, as "vendor/". */
async function updatedVendorFolders(base: Tree, head: Tree): Promise<string[]> {
  const folders: string[] = [];
  for (const path of head.paths.filter((each) => /(?:^|\/)vendor\/modules\.txt$/.test(each))) {
    if (isUnchanged(base, head, path)) continue;
    const before = base.paths.includes(path) ? await readOrEmpty(base, path) : NOTHING;
    if (!before.equals(await readOrEmpty(head, path))) folders.push(`${dirOf(path)}/`);
  }
  return folders;
}

/** The files among `paths` that were in scope before the change. */
export async function filesInScope(base: Tree, scope: Scope, paths: readonly string[]): Promise<string[]> {
  return paths.length === 0 ? [] : (await TreeScope.of(base, scope)).filesAmong(paths);
}

/** By a generated header, by `ignore` in go.mod, or by a move. New excludes are found with the configs. */
export async function findHiddenCode(baseTree: Tree, headTree: Tree, scope: Scope): Promise<Weakening[]> {
  const [base, head] = [await TreeScope.of(baseTree, scope), await TreeScope.of(headTree, scope)];
  const goFiles = ({ paths }: Tree): Set<string> => new Set(paths.filter((path) => path.endsWith(".go")));
  const [before, after] = [goFiles(baseTree), goFiles(headTree)];
  const kept = [...before].filter((path) => after.has(path));
  const deleted = [...before].filter((path) => !after.has(path));
  // Code that left for a module of its own comes back as a vendored dependency, which is not hiding it.
  const vendors = await updatedVendorFolders(baseTree, headTree);
  const added = [...after].filter(
    (path) => !before.has(path) && !vendors.some((dir) => path.startsWith(dir)),
  );
  return [
    ...(await findGeneratedHeaders(base, head, kept)),
    ...(await findIgnoredFolders(base, head, kept)),
    ...(await findMoves(base, head, deleted, added)),
  ];
}
