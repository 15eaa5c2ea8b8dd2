import type { Declaration, DeclaringFile, PackageClause, PackageSource } from "@/rules/go/types/source";
import type { Answer } from "./answer";
import { CLAUSE, CONSTANTS, type Folder, UNCHECKED_WORDS } from "./folder";

/** Where import paths lead. */
export interface Folders {
  covers(path: string): boolean;
  folderOf(path: string): Folder | undefined;
}

const NONE: readonly never[] = [];

/** Turns the resolver's questions into those that a `Folder` answers, and adds the answers to `used`. */
export class FolderSource implements PackageSource {
  private readonly known = new Map<string, Folder | undefined>();

  constructor(
    private readonly folders: Folders,
    private readonly used?: Set<Answer>,
  ) {}

  covers(path: string): boolean {
    return this.folders.covers(path);
  }

  clauseOf(path: string): PackageClause | undefined {
    return this.ask(path, CLAUSE, "") as PackageClause | undefined;
  }

  declarationsOf(path: string, name: string): readonly Declaration[] {
    return (this.ask(path, name, "") ?? NONE) as Declaration[];
  }

  membersOf(path: string, type: string, name: string): readonly Declaration[] {
    return (this.ask(path, type, name) ?? NONE) as Declaration[];
  }

  constantsOf(path: string, type: string): readonly Declaration[] {
    return this.membersOf(path, type, CONSTANTS);
  }

  importsOf(file: DeclaringFile, name: string): readonly string[] {
    return (this.ask(file.importPath, file.path, name) ?? NONE) as string[];
  }

  isMentionedInUncheckedFile(path: string, word: string): boolean {
    return this.ask(path, UNCHECKED_WORDS, word) === true;
  }

  private ask(path: string, topic: string, detail: string): unknown {
    let folder = this.known.get(path);
    if (!folder) this.known.set(path, (folder = this.folders.folderOf(path)));
    const answer = folder?.ask(topic, detail);
    if (answer) this.used?.add(answer);
    return answer?.value;
  }
}
