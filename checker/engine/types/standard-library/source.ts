/** The standard library as a source of packages. It never changes, so what is resolved in it is kept. */
import { LRUCache } from "lru-cache";
import { splitFile, type SourceFile } from "@/checker/engine/source/source-file";
import { Folder } from "@/checker/engine/types/folder";
import { FolderSource } from "@/checker/engine/types/folder-source";
import { canBuildTogether } from "@/rules/go/build-constraints";
import { Resolver } from "@/rules/go/types/resolver";
import declarations from "./declarations.json";

/** For each import path, the text of a file for each build constraint. generate.go writes it. */
const PACKAGES = new Map<string, Record<string, string>>(Object.entries(declarations));
const SYSTEMS = ["darwin", "linux", "windows"];

const folders = new Map<string, Folder>();
/** By the constraint of the asking file. */
const resolvers = new LRUCache<string, Resolver>({ max: 50, memoMethod: resolverFor });

function folderOf(path: string): Folder | undefined {
  const files = PACKAGES.get(path);
  if (!files || folders.has(path)) return folders.get(path);
  const folder = new Folder(path, path);
  for (const [constraint, text] of Object.entries(files)) {
    const name = `${path}/${constraint}.go`;
    const source = splitFile(name, Buffer.from(constraint ? `//go:build ${constraint}\n\n${text}` : text));
    folder.setFile(name, source as SourceFile, true);
  }
  folders.set(path, folder);
  return folder;
}

function resolverFor(fileConstraint: string): Resolver {
  const constraint =
    SYSTEMS.filter((system) => canBuildTogether(fileConstraint, system)).join(" || ") || "plan9";
  const source = new FolderSource({ covers: (path) => PACKAGES.has(path), folderOf });
  return new Resolver(source, { path: "", importPath: "", packageName: "", isTest: false, constraint });
}

/** The resolver for files with a build constraint. On other systems, only what all three share is known. */
export function standardResolver(fileConstraint: string): Resolver {
  return resolvers.memo(fileConstraint);
}
