import { UsageError } from "@/lib/errors";
import { shortSha } from "@/lib/format";
import { BlobReader, isRegularFile, listFiles, MISSING_BLOB } from "@/checker/git/blobs";
import { GitReadError, readGit } from "@/checker/git/run";
import { earlierVersions } from "@/checker/git/versions";
import { askGit } from "./checkout";
import type { Tree } from "./trees";

const NO_MONITOR = ["-c", "core.fsmonitor=false"];

/** Reads trees out of a repository, and remembers the first thing that it could not. */
export class GitObjects {
  failure: { commit: string; message: string } | undefined;
  private reader: BlobReader | undefined;
  private readonly listings = new Map<string, Promise<Map<string, string>>>();

  constructor(readonly top: string) {}

  async commit(commit: string): Promise<Tree> {
    const tree = this.tree(await this.list(commit), commit);
    return { ...tree, earlier: (path) => earlierVersions(this.top, commit, path) };
  }

  /** What a commit made now would hold. `parent` is undefined before the first. */
  async index(parent: string | undefined): Promise<Tree> {
    const files = new Map(parent ? await this.list(parent) : []);
    const diff = ["diff-index", "--cached", "--raw", "-z", "--no-renames", "--ita-invisible-in-index"];
    // For `git commit --all`, or with paths, git gives its hooks an index of their own.
    const { GIT_INDEX_FILE } = process.env;
    const args = [...NO_MONITOR, ...diff, parent ?? (await emptyTree(this.top)), "--"];
    const changes = await readGit(this.top, args, "", { GIT_INDEX_FILE });
    for (const [, mode = "", blob = "", status, path = ""] of changes.matchAll(
      /:\d+ (\d+) \w+ (\w+) (\w)\0([^\0]*)\0/g,
    )) {
      if (status === "U") throw new UsageError(`--staged: ${path} has a conflict. Resolve it, and stage it.`);
      if (isRegularFile(mode)) files.set(path, blob);
      else files.delete(path);
    }
    return this.tree(files, parent ?? "HEAD");
  }

  /** The files that a sparse checkout keeps off the disk. */
  async skipped(): Promise<Tree> {
    const listing = await readGit(this.top, [...NO_MONITOR, "ls-files", "-z", "-t", "--stage"]);
    const entries = [...listing.matchAll(/(?<=^|\0)S 100\d+ (\w+) \d\t([^\0]*)/g)];
    return this.tree(new Map(entries.map(([, blob = "", path = ""]) => [path, blob])), "HEAD");
  }

  /** The blobs of HEAD that a partial clone has not fetched. */
  async unfetched(): Promise<Set<string>> {
    const listing = await askGit(this.top, [
      "rev-list",
      "--objects",
      "--missing=print",
      "--no-walk",
      "HEAD",
      "--",
    ]);
    return new Set(listing?.match(/(?<=^\?)\w+$/gm));
  }

  close(): void {
    this.reader?.close();
  }

  private list(commit: string): Promise<Map<string, string>> {
    const listing = this.listings.get(commit) ?? this.noting(commit, listFiles(this.top, commit));
    this.listings.set(commit, listing);
    return listing;
  }

  private tree(files: ReadonlyMap<string, string>, commit: string): Tree {
    const read = async (path: string): Promise<Buffer> => {
      const content = await (this.reader ??= new BlobReader(this.top)).read(files.get(path) ?? "");
      if (!content) throw new GitReadError(`${path}: ${MISSING_BLOB}`);
      return content;
    };
    return {
      paths: [...files.keys()],
      blobOf: (path) => files.get(path),
      read: (path) => this.noting(commit, read(path)),
    };
  }

  private noting<Result>(commit: string, reading: Promise<Result>): Promise<Result> {
    return reading.catch((error: Error) => {
      this.failure ??= { commit, message: error.message };
      throw error;
    });
  }
}

async function emptyTree(top: string): Promise<string> {
  return (await readGit(top, ["hash-object", "-t", "tree", "--stdin"])).trim();
}

async function explain(top: string, commit: string, message: string): Promise<UsageError> {
  const name = shortSha(commit);
  const promisors = String.raw`^(remote\..*\.promisor|extensions\.partialclone)$`;
  if (!(await askGit(top, ["config", "--get-regexp", promisors]))) {
    return new UsageError(`The files of ${name} cannot be read: ${message}`);
  }
  return new UsageError(
    `This partial clone lacks files of ${name}, and a check fetches nothing. Clone without --filter, ` +
      `or have git fetch them:\n  git diff --shortstat ${await emptyTree(top)} ${commit}`,
  );
}

/** Calls `use` with a repository's objects. It throws if one was missing, since the result would be wrong. */
export async function withObjects<Result>(
  top: string,
  use: (objects: GitObjects) => Promise<Result>,
): Promise<Result> {
  const objects = new GitObjects(top);
  const outcome = use(objects);
  await Promise.allSettled([outcome]);
  objects.close();
  if (objects.failure) throw await explain(top, objects.failure.commit, objects.failure.message);
  return outcome;
}
