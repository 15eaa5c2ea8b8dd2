import type { ChildProcessWithoutNullStreams } from "node:child_process";
import type { SourceTree } from "@/checker/engine/check";
import { MAX_FILE_BYTES } from "@/checker/engine/limits";
import { pathIn, readFields } from "./fields";
import { checkFileLimit } from "./file-limit";
import { ObjectProbe } from "./object-probe";
import { GitReadError, exitOf, spawnGit } from "./run";

export const MISSING_BLOB = "its blob is missing from the repository";

export class MissingBlob extends Error {
  override readonly message = MISSING_BLOB;
}

const DAMAGE = /^.*(?:corrupt|inflate|pack).*/m;

interface Request {
  resolve(content: Buffer | undefined): void;
  reject(error: unknown): void;
}

/** Reads many blobs through one `git cat-file`. Answers come in the order of the questions. */
export class BlobReader {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly requests: Request[] = [];
  private unsent = "";
  private failure: Error | undefined;
  private probe: ObjectProbe | undefined;
  /** The first message in which git reported a damaged object. */
  private damage: string | undefined;
  private header = "";
  private body: Buffer | undefined;
  private size = 0;
  private received = 0;

  constructor(private readonly gitDir: string) {
    this.child = spawnGit(gitDir, ["cat-file", "--batch"]);
    this.child.stdout.on("data", (data: Buffer) => this.receive(data));
    this.child.stderr.on("data", (data: Buffer) => {
      this.damage ??= DAMAGE.exec(data.toString())?.[0];
    });
    void exitOf(this.child)
      .then(() => new GitReadError("git stopped before it had read every file"))
      .catch((error: Error) => error)
      .then((error) => {
        this.failure = error;
        for (const request of this.requests.splice(0)) request.reject(error);
      });
  }

  /** Undefined if there is no such object. A blob over the size limit is cut off one byte past the limit. */
  async read(name: string): Promise<Buffer | undefined> {
    const content = await this.request(name);
    // After `close`, nobody waits for the answer, and nothing would stop a new probe process.
    if (content || this.child.stdin.writableEnded) return content;
    // git also answers "missing" for a damaged object, and for those in a pack that it cannot open.
    const isThere = await (this.probe ??= new ObjectProbe(this.gitDir)).has(name);
    if (isThere || this.damage) throw new GitReadError(this.damage ?? `The object ${name} is damaged.`);
    return undefined;
  }

  private request(name: string): Promise<Buffer | undefined> {
    if (this.failure) return Promise.reject(this.failure);
    if (this.unsent === "") setImmediate(() => this.send());
    this.unsent += `${name}\n`;
    return new Promise((resolve, reject) => this.requests.push({ resolve, reject }));
  }

  close(): void {
    this.child.stdin.end();
    this.child.kill();
    this.probe?.close();
  }

  private send(): void {
    this.child.stdin.write(this.unsent);
    this.unsent = "";
  }

  private receive(data: Buffer): void {
    for (let at = 0; at < data.length;) {
      at = this.body ? this.receiveBody(this.body, data, at) : this.receiveHeader(data, at);
    }
  }

  private receiveHeader(data: Buffer, at: number): number {
    const end = data.indexOf(10, at);
    this.header += data.toString("latin1", at, end < 0 ? data.length : end);
    if (end < 0) return data.length;
    const size = /^[0-9a-f]+ \w+ (\d+)$/.exec(this.header)?.[1];
    this.header = "";
    if (size === undefined) {
      this.requests.shift()?.resolve(undefined);
    } else {
      this.size = Number(size);
      this.received = 0;
      this.body = Buffer.allocUnsafeSlow(Math.min(this.size, MAX_FILE_BYTES + 1));
    }
    return end + 1;
  }

  private receiveBody(body: Buffer, data: Buffer, at: number): number {
    // A newline follows the content.
    const end = Math.min(data.length, at + this.size + 1 - this.received);
    if (this.received < body.length) data.copy(body, this.received, at, end);
    this.received += end - at;
    if (this.received > this.size) {
      this.body = undefined;
      this.requests.shift()?.resolve(body);
    }
    return end;
  }
}

export function isRegularFile(mode: string): boolean {
  return mode.startsWith("100");
}

/** The blob of each regular file of a revision, by path. In a work tree, only of those under `gitDir`. */
export async function listFiles(
  gitDir: string,
  revision: string,
  paths: readonly string[] = [],
  isWanted: (path: string) => unknown = () => true,
): Promise<Map<string, string>> {
  const listing = readFields(gitDir, ["ls-tree", "-r", "-z", "--end-of-options", revision, ...paths]);
  const files = new Map<string, string>();
  for await (const entries of listing)
    for (const entry of entries) {
      const tab = entry.indexOf("\t");
      const path = pathIn(entry.slice(tab + 1));
      if (isRegularFile(entry) && isWanted(path))
        files.set(path, entry.slice(entry.lastIndexOf(" ", tab) + 1, tab));
    }
  return files;
}

/** Throws if a commit has too many files to check. It stops listing them at the limit. */
export async function refuseTooManyFiles(
  gitDir: string,
  sha: string,
  isChecked: (path: string) => unknown,
): Promise<void> {
  let files = 0;
  await listFiles(gitDir, sha, [], (path) => isChecked(path) && checkFileLimit(sha, ++files));
}

/** Calls `use` with the files of a revision. They can be read until it returns. */
export async function withRevision<Result>(
  gitDir: string,
  revision: string,
  use: (tree: SourceTree) => Promise<Result>,
  paths: readonly string[] = [],
): Promise<Result> {
  return withFiles(gitDir, await listFiles(gitDir, revision, paths), use);
}

async function withFiles<Result>(
  gitDir: string,
  files: Map<string, string>,
  use: (tree: SourceTree) => Promise<Result>,
): Promise<Result> {
  let reader: BlobReader | undefined;
  const read = async (path: string): Promise<Buffer> => {
    const content = await (reader ??= new BlobReader(gitDir)).read(files.get(path) ?? "");
    if (!content) throw new MissingBlob();
    return content;
  };
  try {
    return await use({ paths: [...files.keys()], read });
  } finally {
    reader?.close();
  }
}

/** A tree to read a few settings files from. It has the given paths, or else every file that is not Go. */
export async function treeAt(
  gitDir: string,
  revision: string,
  paths: readonly string[] = [],
): Promise<SourceTree> {
  const files = await listFiles(gitDir, revision, paths, (path) => paths.length > 0 || !path.endsWith(".go"));
  return { paths: [...files.keys()], read: (path) => withFiles(gitDir, files, (tree) => tree.read(path)) };
}

/** Undefined if the revision has no regular file there. */
export async function readFileAt(
  gitDir: string,
  revision: string,
  path: string,
): Promise<Buffer | undefined> {
  const tree = await treeAt(gitDir, revision, [path]);
  return tree.paths.includes(path) ? tree.read(path) : undefined;
}
