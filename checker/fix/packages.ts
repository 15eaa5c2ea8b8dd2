import type { SourceTree } from "@/checker/engine/check";
import type { GoParser } from "@/checker/engine/parser";
import { parseGoMod } from "@/checker/engine/snapshot/modules";
import { dirOf } from "@/checker/engine/snapshot/scope";
import { type Proposal, type FileContext, namesNeededBy } from "./proposals";
import { type ParsedFile, parseFile } from "./parsed-file";
import { plainText } from "./saved-text";

interface Member {
  text: string;
  declared?: { packageName: string; names: string[] };
}

/** Finds what a package declares. Generated and excluded files count, because the compiler reads them. */
export class Packages {
  private readonly folders = new Map<string, Member[]>();

  constructor(
    private readonly tree: SourceTree,
    private readonly parser: GoParser,
  ) {}

  async readContext(path: string, file: ParsedFile, fixes: readonly Proposal[]): Promise<FileContext> {
    const { packageName } = file;
    const mayImportItself = fixes.some(({ imports }) => imports.length > 0) && !packageName.endsWith("_test");
    return {
      file,
      packageNames: await this.declaredAmong([...new Set(fixes.flatMap(namesNeededBy))], path, packageName),
      ownPath: mayImportItself ? await this.importPathOf(path) : undefined,
    };
  }

  /** The names that a package declares in those of its files that mention one of `names`. */
  private async declaredAmong(
    names: readonly string[],
    path: string,
    packageName: string,
  ): Promise<Set<string>> {
    const members = names.length > 0 ? await this.membersOf(dirOf(path)) : [];
    const declared = members
      .filter(({ text }) => names.some((name) => text.includes(name)))
      .map((member) => (member.declared ??= this.declarationsIn(member.text)));
    return new Set(declared.flatMap((each) => (each.packageName === packageName ? each.names : [])));
  }

  /** The import path of a file's folder. */
  private async importPathOf(path: string): Promise<string | undefined> {
    for (let dir = dirOf(path); ; dir = dirOf(dir)) {
      const goMod = dir ? `${dir}/go.mod` : "go.mod";
      const module = this.tree.paths.includes(goMod) ? parseGoMod(goMod, await this.read(goMod)) : undefined;
      if (module) return `${module.path}/${dirOf(path).slice(dir.length)}`.replace(/\/+$|\/(?=\/)/g, "");
      if (dir === "") return undefined;
    }
  }

  private async membersOf(dir: string): Promise<Member[]> {
    let members = this.folders.get(dir);
    if (members) return members;
    members = [];
    for (const path of this.tree.paths)
      if (path.endsWith(".go") && dirOf(path) === dir) members.push({ text: await this.read(path) });
    this.folders.set(dir, members);
    return members;
  }

  /** A file that cannot be read counts as empty. The engine reports it as skipped. */
  private async read(path: string): Promise<string> {
    return plainText(await this.tree.read(path).then(String, () => ""));
  }

  private declarationsIn(text: string): NonNullable<Member["declared"]> {
    const file = parseFile(this.parser, text);
    return { packageName: file?.packageName ?? "", names: file?.topLevelNames ?? [] };
  }
}
