// The last policy that each dashboard gave, kept in the user's cache folder.
import { hash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import envPaths from "env-paths";

function fileOf({ href }: URL): string {
  return join(envPaths("idiometer", { suffix: "" }).cache, "policies", `${hash("sha256", href)}.json`);
}

/** Undefined if there is no copy, or `parse` rejects it. */
export async function readCopy<Policy>(
  url: URL,
  parse: (text: string) => Policy,
): Promise<{ policy: Policy; savedAt: Date } | undefined> {
  try {
    const file = fileOf(url);
    return { policy: parse(await readFile(file, "utf8")), savedAt: (await stat(file)).mtime };
  } catch {
    return undefined;
  }
}

export async function saveCopy(url: URL, text: string): Promise<void> {
  const file = fileOf(url);
  // Several hooks can run at once, and none may read half a file.
  const temporary = `${file}.${randomUUID()}`;
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFile(temporary, text, { mode: 0o600 });
    await rename(temporary, file);
  } catch {
    // CI jobs often have no home folder to write to, and need no copy.
  }
}
