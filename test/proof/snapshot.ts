import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { MISSING_BLOB, MissingBlob, listFiles, withRevision } from "@/checker/git/blobs";
import { run } from "./programs";

/** One version of one project, as files on disk. */
export interface Snapshot {
  project: string;
  /** The project and a commit, a Go version or a hash of the content. */
  name: string;
  date?: string;
  dir: string;
  paths: string[];
  isStandardLibrary: boolean;
}

function pathsUnder(dir: string) {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)))
    .sort();
}

const lineCache = new Map<string, string[]>();

export function linesOf(snapshot: Snapshot, path: string) {
  const file = join(snapshot.dir, path);
  if (!lineCache.has(file))
    lineCache.set(file, path === "." ? [] : readFileSync(file, "utf8").split(/\r?\n/));
  return lineCache.get(file)!;
}

function standardLibrary(folders: string[]): Snapshot {
  const [root, version] = run("go", ["env", "GOROOT", "GOVERSION"]).trim().split("\n");
  const dir = realpathSync(join(root, "src"));
  const isWanted = (path: string) =>
    folders.length === 0
      ? !path.startsWith("cmd/")
      : path === "go.mod" || folders.includes(path.split("/")[0]);
  const paths = pathsUnder(dir).filter(isWanted);
  return {
    project: "std",
    name: `${["std", ...folders].join("+")}@${version}`,
    dir,
    paths,
    isStandardLibrary: true,
  };
}

function folder(dir: string): Snapshot {
  const paths = pathsUnder(dir);
  const hash = createHash("sha256");
  for (const path of paths) hash.update(path).update(readFileSync(join(dir, path)));
  const project = basename(dir);
  return {
    project,
    name: `${project}@${hash.digest("hex").slice(0, 7)}`,
    dir,
    paths,
    isStandardLibrary: false,
  };
}

async function exportCommit(repository: string, sha: string, dir: string) {
  const partial = `${dir}.${process.pid}`;
  mkdirSync(partial, { recursive: true });
  await withRevision(repository, sha, async (tree) => {
    for (const path of tree.paths.filter((path) => !path.split("/").includes(".."))) {
      const content = await tree.read(path).catch((error) => {
        if (!(error instanceof MissingBlob)) throw error;
      });
      if (!content) continue;
      mkdirSync(dirname(join(partial, path)), { recursive: true });
      writeFileSync(join(partial, path), content);
    }
  });
  renameSync(partial, dir);
}

async function commit(repository: string, revision: string, cache: string): Promise<Snapshot> {
  const format = ["log", "-1", "--format=%H %cs", "--end-of-options", revision, "--"];
  const [sha, date] = run("git", format, { cwd: repository }).trim().split(" ");
  const project = basename(repository, ".git");
  const name = `${project}@${sha.slice(0, 7)}`;
  const dir = join(cache, "trees", name);
  if (!existsSync(dir)) await exportCommit(repository, sha, dir);
  const paths = pathsUnder(dir);
  // Said here and not during the export, which a later run skips.
  const exported = new Set(paths);
  for (const path of (await listFiles(repository, sha)).keys())
    if (!exported.has(path)) console.error(`${name}: skipped ${path}: ${MISSING_BLOB}`);
  return { project, name, date, dir, paths, isStandardLibrary: false };
}

/** `std` or a part of it such as `std+net+os`, a folder, `REPOSITORY@REVISION`, or a repository: a tenth of the way through its history, and its tip. */
export async function snapshotsOf(source: string, cache: string): Promise<Snapshot[]> {
  if (/^std(?:\+\w+)*$/.test(source)) return [standardLibrary(source.split("+").slice(1))];
  const [, path = source, revision] = existsSync(source) ? [] : (/^(.+)@([^@]+)$/.exec(source) ?? []);
  if (!existsSync(path)) throw new Error(`${path} does not exist. Give a folder, a local clone, or std.`);
  const dir = resolve(path);
  if (revision) return [await commit(dir, revision, cache)];
  if (!existsSync(join(dir, ".git")) && !existsSync(join(dir, "objects"))) return [folder(dir)];
  const history = run("git", ["rev-list", "--first-parent", "--reverse", "HEAD"], { cwd: dir })
    .trim()
    .split("\n");
  const revisions = new Set([history[Math.floor(history.length / 10)], history.at(-1)!]);
  return Promise.all([...revisions].map((sha) => commit(dir, sha, cache)));
}
