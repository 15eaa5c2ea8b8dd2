// Git takes minutes to verify a large clone. A list of its files, made after each good fetch, shows at once
// whether anything has touched it since: a crash, a stale lock, a deleted or overwritten pack.
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import path from "node:path";

const MANIFEST_FILE = "idiometer-seal.json";

export interface CloneManifest {
  url: string;
  /** A hash of the refs that the remote had at that fetch. */
  offer: string;
  tip: string;
  diskBytes: number;
}

interface ManifestFile extends CloneManifest {
  files: Record<string, string>;
}

async function listFiles(gitDir: string): Promise<{ files: Record<string, string>; diskBytes: number }> {
  const files: Record<string, string> = {};
  let diskBytes = 0;
  for (const name of await readdir(gitDir, { recursive: true })) {
    const stats = await stat(path.join(gitDir, name));
    if (!stats.isFile() || name === MANIFEST_FILE) continue;
    files[name] = `${stats.size} ${stats.mtimeMs}`;
    diskBytes += stats.size;
  }
  return { files, diskBytes };
}

export async function writeManifest(
  gitDir: string,
  fetched: Omit<CloneManifest, "diskBytes">,
): Promise<CloneManifest> {
  const manifest: ManifestFile = { ...fetched, ...(await listFiles(gitDir)) };
  await writeFile(path.join(gitDir, MANIFEST_FILE), JSON.stringify(manifest));
  return manifest;
}

/** The manifest, if every file that it lists is as it was. */
export async function readIntactManifest(gitDir: string): Promise<CloneManifest | null> {
  try {
    const manifest = JSON.parse(await readFile(path.join(gitDir, MANIFEST_FILE), "utf8")) as ManifestFile;
    const { files } = await listFiles(gitDir);
    return Object.entries(manifest.files).every(([name, stamp]) => files[name] === stamp) ? manifest : null;
  } catch {
    // A clone that is missing or unreadable counts as no clone.
    return null;
  }
}
