// Temporary folders for the clones that a preview fetches. Each is named after the time at which its preview
// must have ended, so one that a killed preview left behind can be deleted later.
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { dataFolder } from "@/prisma/store/location";

const parentFolder = (): string => join(dataFolder(), "previews");

export const removeScratch = (folder: string): Promise<void> =>
  rm(folder, { recursive: true, force: true, maxRetries: 3 });

export async function sweepScratch(): Promise<void> {
  const names = existsSync(parentFolder()) ? await readdir(parentFolder()) : [];
  for (const name of names) {
    if (Number.parseInt(name) < Date.now()) await removeScratch(join(parentFolder(), name));
  }
}

export async function createScratch(limitMs: number): Promise<string> {
  await sweepScratch();
  await mkdir(parentFolder(), { recursive: true });
  return mkdtemp(join(parentFolder(), `${Date.now() + limitMs}-`));
}
