import { createReadStream, lstatSync, readFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import type { SourceTree } from "@/checker/engine/check";
import { MAX_FILE_BYTES } from "@/checker/engine/limits";
import { exitOf, spawnGit } from "@/checker/git/run";

/** File names are bytes, which need not be UTF-8; latin1 carries them through a string unchanged. */
const RAW = "latin1";

function onDisk(root: string, rawPath: string): Buffer {
  return Buffer.concat([Buffer.from(root + path.sep), Buffer.from(rawPath, RAW)]);
}

/** Tracked files, and the untracked ones that .gitignore does not hide. */
async function listWorkTree(root: string): Promise<string[]> {
  // A repository's configuration may name a file-system monitor, which is a program to run.
  const args = ["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const git = spawnGit(root, args);
  const [listing] = await Promise.all([buffer(git.stdout), exitOf(git)]);
  return [...new Set(listing.toString(RAW).split("\0"))].filter(Boolean);
}

async function listFolder(
  root: string,
  folder: string,
  enters: (folder: string) => boolean,
  warn: (message: string) => void,
): Promise<string[]> {
  const label = Buffer.from(folder, RAW).toString();
  if (!enters(label)) return [];
  const entries = await readdir(onDisk(root, folder), { withFileTypes: true, encoding: RAW }).catch(
    (error: unknown) => {
      if (folder === "") throw error;
      warn(`The folder ${label} cannot be read, and is left out.`);
      return [];
    },
  );
  const found = await Promise.all(
    entries
      .filter(({ name }) => name !== ".git")
      .map(async (entry) =>
        entry.isDirectory()
          ? listFolder(root, `${folder}${entry.name}/`, enters, warn)
          : [folder + entry.name],
      ),
  );
  return found.flat();
}

/** Undefined for a symlink, a submodule, or a tracked file that has been deleted. */
function sizeOfFile(file: Buffer): number | undefined {
  try {
    const found = lstatSync(file);
    return found.isFile() ? found.size : undefined;
  } catch (error) {
    // Reading it will fail too, and have it listed as skipped.
    return (error as NodeJS.ErrnoException).code === "EACCES" ? 0 : undefined;
  }
}

interface Reach {
  /** Files to take in even if git ignores them. */
  named?: readonly string[];
  /** Outside git, the folders to look into; by default all. */
  enters?: (folder: string) => boolean;
}

/** The files on disk now. */
export async function folderTree(
  root: string,
  isWorkTree: boolean,
  warn: (message: string) => void,
  { named = [], enters = () => true }: Reach = {},
): Promise<SourceTree> {
  const listed = isWorkTree ? await listWorkTree(root) : await listFolder(root, "", enters, warn);
  listed.push(...named.map((name) => Buffer.from(name).toString(RAW)));
  const files = new Map<string, { file: Buffer; size: number }>();
  for (const rawPath of listed) {
    const file = onDisk(root, rawPath);
    const size = sizeOfFile(file);
    if (size !== undefined) files.set(Buffer.from(rawPath, RAW).toString(), { file, size });
  }
  return {
    paths: [...files.keys()],
    async read(name) {
      const { file, size } = files.get(name)!;
      // Just past the limit is enough to have it skipped.
      return size > MAX_FILE_BYTES
        ? buffer(createReadStream(file, { end: MAX_FILE_BYTES }))
        : readFileSync(file);
    },
  };
}
