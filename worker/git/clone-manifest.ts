// Git takes minutes to verify a large clone. A list of its files, made after each good fetch, shows at once
// whether anything has touched it since: a crash, a stale lock, a deleted or overwritten pack.
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import path from "node:path";

const SEAL_FILE = "idiometer-seal.json";

export interface Seal {
  url: string;
  /** Stands for what the remote offered at that fetch. */
  offer: string;
  tip: string;
  diskBytes: number;
}

interface SealFile extends Seal {
  files: Record<string, string>;
}

async function listFiles(gitDir: string): Promise<{ files: Record<string, string>; diskBytes: number }> {
  const files: Record<string, string> = {};
  let diskBytes = 0;
  for (const name of await readdir(gitDir, { recursive: true })) {
    const stats = await stat(path.join(gitDir, name));
    if (!stats.isFile() || name === SEAL_FILE) continue;
    files[name] = `${stats.size} ${stats.mtimeMs}`;
    diskBytes += stats.size;
  }
  return { files, diskBytes };
}

export async function writeSeal(gitDir: string, fetched: Omit<Seal, "diskBytes">): Promise<Seal> {
  const seal: SealFile = { ...fetched, ...(await listFiles(gitDir)) };
  await writeFile(path.join(gitDir, SEAL_FILE), JSON.stringify(seal));
  return seal;
}

/** The seal, if every file that it lists is as it was. */
export async function readIntactSeal(gitDir: string): Promise<Seal | null> {
  try {
    const seal = JSON.parse(await readFile(path.join(gitDir, SEAL_FILE), "utf8")) as SealFile;
    const { files } = await listFiles(gitDir);
    return Object.entries(seal.files).every(([name, stamp]) => files[name] === stamp) ? seal : null;
  } catch {
    // A clone that is missing or unreadable is as good as none.
    return null;
  }
}
