/**
 * Finds the folders whose types a change may affect, for an engine that does not hold them and so has not
 * seen their questions. It goes by words, and may name too many but never too few: code depends on a name
 * only if it spells it, or spells a declaration that does.
 */
import { hasWord } from "@/checker/engine/source/cuts";
import type { SourceFile } from "@/checker/engine/source/source-file";
import { isExported } from "@/rules/go/syntax";
import { CLAUSE, declarationsIn, topicsOf } from "./folder";

export interface FolderGraph {
  importPathOf(dir: string): string;
  importersOf(importPath: string): Promise<readonly string[]>;
  sourcesIn(dir: string): Promise<readonly SourceFile[]>;
}

const isImportable = ({ path }: SourceFile): boolean => !path.endsWith("_test.go");

/** The imports that a declaration's text may refer to. */
function importsIn(text: string, { header: { imports } }: SourceFile): unknown[] {
  const qualifiers = new Set(text.match(/[\p{L}\p{N}_]+(?=\s*\.\s*\p{Lu})/gu));
  // A qualifier that no import is known by may be a package that is named unlike its folder.
  const isAnyUnknown = [...qualifiers].some((qualifier) => !imports.some(([name]) => name === qualifier));
  return imports.filter(([name]) => isAnyUnknown || name === "." || qualifiers.has(name));
}

/** For each declaration, all that it says, and its topics. */
function outlineOf(files: readonly SourceFile[]): Map<string, string[]> {
  const outline = new Map<string, string[]>();
  for (const file of files.filter(isImportable)) {
    const { packageName, constraint } = file.header;
    for (const declaration of declarationsIn(file)) {
      const { name, text } = declaration;
      const where = name === CLAUSE ? [] : [file.path, importsIn(text, file)];
      const topics = topicsOf(declaration);
      outline.set(JSON.stringify([name, text, topics, packageName, constraint, where]), topics);
    }
  }
  return outline;
}

/** The names whose declarations differ between two versions of a folder. A method goes by its type. */
export function changedNames(before: readonly SourceFile[], after: readonly SourceFile[]): Set<string> {
  const [old, now] = [outlineOf(before), outlineOf(after)];
  return new Set(
    [...old, ...now].filter(([said]) => !old.has(said) || !now.has(said)).flatMap(([, topics]) => topics),
  );
}

/** `changes` has the changed names by folder. `CLAUSE` among them stands for the whole package. */
export async function foldersThatDependOn(
  changes: ReadonlyMap<string, Iterable<string>>,
  graph: FolderGraph,
): Promise<Set<string>> {
  const affected = new Set<string>();
  const seen = new Set<string>();
  const pending = new Map<string, string[]>();
  const add = (dir: string, name: string): void => {
    if (seen.has(`${dir} ${name}`)) return;
    seen.add(`${dir} ${name}`);
    if (!pending.get(dir)?.push(name)) pending.set(dir, [name]);
  };
  const follow = (dir: string, file: SourceFile, names: readonly string[]): void => {
    const isWhole = names.includes(CLAUSE);
    const spelt = new Set(names.filter((name) => hasWord(file.bytes, name)));
    if (spelt.size === 0) return;
    affected.add(dir);
    for (const declaration of isImportable(file) ? declarationsIn(file) : []) {
      const { name, text } = declaration;
      if (name !== CLAUSE && (isWhole || text.split(/[^\p{L}\p{N}_]+/u).some((word) => spelt.has(word))))
        for (const topic of topicsOf(declaration)) add(dir, topic);
    }
  };
  for (const [dir, names] of changes) for (const name of names) add(dir, name);
  for (const [dir, names] of pending) {
    pending.delete(dir);
    const own = names.filter((name) => name !== CLAUSE);
    for (const file of own.length > 0 ? await graph.sourcesIn(dir) : []) follow(dir, file, own);
    const exported = names.filter((name) => isExported(name) || name === CLAUSE);
    const importPath = graph.importPathOf(dir);
    for (const importer of exported.length > 0 ? await graph.importersOf(importPath) : []) {
      for (const file of await graph.sourcesIn(importer))
        if (file.header.imports.some(([, path]) => path === importPath)) follow(importer, file, exported);
    }
  }
  return affected;
}
