import type { Declaration, PackageClause, PackageSource } from "@/rules/go/types/source";
import type { Answer } from "./answer";
import { CLAUSE, UNCHECKED_WORDS } from "./folder";

/** Turns the resolver's questions into those that a `Folder` answers. `ask` gives undefined where there is no folder. */
export function folderSource(
  covers: (path: string) => boolean,
  ask: (path: string, topic: string, detail: string) => Answer | undefined,
): PackageSource {
  return {
    covers,
    clauseOf: (path) => ask(path, CLAUSE, "")?.value as PackageClause | undefined,
    declarationsOf: (path, name) => (ask(path, name, "")?.value ?? []) as Declaration[],
    membersOf: (path, type, name) => (ask(path, type, name)?.value ?? []) as Declaration[],
    importsOf: (file, name) => (ask(file.importPath, file.path, name)?.value ?? []) as string[],
    isMentionedInUncheckedFile: (path, word) => ask(path, UNCHECKED_WORDS, word)?.value === true,
  };
}
