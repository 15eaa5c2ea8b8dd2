import { posix } from "node:path";
import { groupsOf } from "@/lib/lists";
import { compareText, decodeUserFile, sentence } from "@/lib/text";
import { PolicyError } from "@/rules/policy/problems";
import type { ConfigSource } from "./config";

interface Files {
  paths: readonly string[];
  read(path: string): Promise<Uint8Array>;
}

/** In the order in which golangci-lint tries them. */
export const CONFIG_NAMES = ["json", "toml", "yaml", "yml"].map((extension) => `.golangci.${extension}`);
const NOT_BUILT = /(?:^|\/)(?:vendor\/|testdata\/|[._])/;

/** Each module's folder, as names. */
function moduleFolders(paths: readonly string[]): string[][] {
  return paths
    .filter((path) => posix.basename(path) === "go.mod" && !NOT_BUILT.test(path))
    .map((path) => path.split("/").slice(0, -1));
}

/** The deepest folder that holds every module: golangci-lint runs there. */
function runFolderOf(paths: readonly string[]): string[] {
  const [first = [], ...others] = moduleFolders(paths);
  const end = first.findIndex((name, depth) => others.some((other) => other[depth] !== name));
  return end < 0 ? first : first.slice(0, end);
}

const configsAmong = (paths: readonly string[]): Set<string> =>
  new Set(paths.filter((path) => path.includes(".golangci.")));

function nearestConfig(configs: ReadonlySet<string>, from: readonly string[]): string | undefined {
  for (let depth = from.length; depth >= 0; depth--) {
    const found = CONFIG_NAMES.map((name) => [...from.slice(0, depth), name].join("/")).find((path) =>
      configs.has(path),
    );
    if (found) return found;
  }
  return undefined;
}

/** The configs that golangci-lint would find in single modules, other than the repository's own. */
export function configsOfModules(paths: readonly string[], own: string | null): string[] {
  const configs = configsAmong(paths);
  const found = new Set(moduleFolders(paths).flatMap((folder) => nearestConfig(configs, folder) ?? []));
  return [...found].filter((path) => path !== own).sort(compareText);
}

const pathOfNamed = (named: string): string => posix.normalize(named.replaceAll("\\", "/"));

/**
 * Pairs each config of one tree with the one that takes its place in a later tree, if any does: for the
 * whole repository, and for each module that both trees have. A config that a policy names is given too.
 */
export function pairConfigs(
  before: readonly string[],
  after: readonly string[],
  namedBefore?: string,
  namedAfter?: string,
): [from: string, to: string | undefined][] {
  const [was, is] = [configsAmong(before), configsAmong(after)];
  const kept = new Set(moduleFolders(after).map((folder) => folder.join("/")));
  const modules = moduleFolders(before).filter((folder) => kept.has(folder.join("/")));
  const pairs = modules.map((folder) => [nearestConfig(was, folder), nearestConfig(is, folder)] as const);
  const own = namedBefore ? pathOfNamed(namedBefore) : nearestConfig(was, runFolderOf(before));
  const next = namedAfter ? pathOfNamed(namedAfter) : nearestConfig(is, runFolderOf(after));
  // A new module can move the folder that golangci-lint runs in, which deletes no config.
  pairs.push([own, next ?? (own && after.includes(own) ? own : undefined)]);
  return groupsOf(pairs, (pair) => pair.join("\0")).flatMap(([[from, to]]) => (from ? [[from, to]] : []));
}

/**
 * A repository's config: the one that its policy names, or else the one that golangci-lint would find.
 * `place` goes before its name in errors.
 */
export async function findConfig(
  files: Files,
  named?: string,
  place = "",
): Promise<(ConfigSource & { text: string }) | undefined> {
  const run = runFolderOf(files.paths);
  const path = named === undefined ? nearestConfig(configsAmong(files.paths), run) : pathOfNamed(named);
  if (path === undefined) return undefined;
  const file = place + path;
  const fail = (message: string): never => {
    throw new PolicyError("repository", [{ file, line: 1, column: 1, message }]);
  };
  if (!files.paths.includes(path))
    fail("The policy names this golangci-lint config, but the repository has no such file.");
  const bytes = await files
    .read(path)
    .catch((error: Error) => fail(`It cannot be read: ${sentence(error.message)}`));
  const folders = { config: path.slice(0, Math.max(0, path.lastIndexOf("/"))), run: run.join("/") };
  return { file, text: decodeUserFile(bytes), folders };
}
