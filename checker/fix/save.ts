import { hash } from "node:crypto";
import type { Stats } from "node:fs";
import { type FileHandle, mkdir, mkdtemp, open, readFile, readdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";

const ANY_WRITE_BIT = 0o222;
const READ_ONLY = "it is read-only";
const CAUSES: Record<string, string> = {
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: READ_ONLY,
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  ENOENT: "it was deleted while the fixes were being worked out",
};
/** Why a copy cannot take a file's place: its owner cannot be set, its folder is read-only, or it is a mount. */
const NOT_REPLACEABLE = ["EPERM", "EACCES", "EINVAL", "EROFS", "EBUSY"];

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

const remove = (folder: string): Promise<void> =>
  rm(folder, { recursive: true, force: true }).catch(() => undefined);

/** Renames a complete copy over the file, so that an interruption leaves either the old or the new content. */
async function replace(file: string, content: Buffer, { uid, gid, mode }: Stats): Promise<void> {
  const parent = dirname(file);
  const prefix = `.idiometer-${hash("sha256", basename(file)).slice(0, 12)}-`;
  const folder = await mkdtemp(join(parent, prefix));
  try {
    // Git never looks inside a folder called .git, so what a killed run leaves cannot be committed.
    const copy = join(folder, ".git", "copy");
    await mkdir(dirname(copy));
    const handle = await open(copy, "wx");
    try {
      const created = await handle.stat();
      if (created.uid !== uid || created.gid !== gid) await handle.chown(uid, gid);
      if (created.mode !== mode) await handle.chmod(mode);
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(copy, file);
  } finally {
    await remove(folder);
  }
  const leftovers = (await readdir(parent)).filter((name) => name.startsWith(prefix));
  await Promise.all(leftovers.map((name) => remove(join(parent, name))));
}

async function writeAt(handle: FileHandle, content: Buffer, position: number): Promise<void> {
  for (let done = 0; done < content.length;)
    done += (await handle.write(content, done, content.length - done, position + done)).bytesWritten;
}

/** Writes into the file itself, which keeps its owner and its hard links. */
async function overwrite(handle: FileHandle, before: Buffer, after: Buffer): Promise<void> {
  const blankLines = (count: number): Buffer => Buffer.alloc(Math.max(count, 0), "\n");
  try {
    // Blank lines claim the space first and cover the old end, so the file is valid Go after every step.
    await writeAt(handle, blankLines(after.length - before.length), before.length);
    await writeAt(handle, Buffer.concat([after, blankLines(before.length - after.length)]), 0);
    await handle.truncate(after.length);
  } catch (error) {
    await handle.truncate(before.length);
    await writeAt(handle, before, 0);
    throw error;
  }
}

async function trySave(file: string, before: Buffer, after: Buffer): Promise<string | undefined> {
  const handle = await open(file, "r+");
  try {
    const stats = await handle.stat();
    // Root can open any file for writing.
    if ((stats.mode & ANY_WRITE_BIT) === 0) return READ_ONLY;
    if (!before.equals(await handle.readFile())) return "it was edited while the fixes were being worked out";
    if (stats.nlink > 1) return void (await overwrite(handle, before, after));
    await replace(file, after, stats).catch((error: unknown) => {
      if (!NOT_REPLACEABLE.includes(codeOf(error))) throw error;
      return overwrite(handle, before, after);
    });
    return undefined;
  } finally {
    await handle.close();
  }
}

/** Changes a file's content, and nothing else about it. Returns the reason if it cannot. */
export async function saveFile(file: string, before: Buffer, after: Buffer): Promise<string | undefined> {
  const problem = await trySave(file, before, after).catch((error: unknown) => {
    if (!codeOf(error)) throw error;
    return CAUSES[codeOf(error)] ?? `it cannot be written (${codeOf(error)})`;
  });
  if (problem === undefined) return undefined;
  // Another run, or a hard link to this file, may have had the same fixes saved already.
  const current = await readFile(file).catch(() => undefined);
  return current?.equals(after) ? undefined : problem;
}
