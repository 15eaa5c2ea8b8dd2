import { existsSync } from "node:fs";
import path from "node:path";

/** The first of these programs on PATH or in one of the extra folders. */
export function findProgram(names: string[], extraFolders: string[] = []) {
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), ...extraFolders];
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

/** For `describe.skipIf`: says plainly that tests are skipped, and fails instead under CI. */
export function isMissing(what: string, found: unknown) {
  if (found) return false;
  if (process.env.CI) throw new Error(`${what} is missing, and under CI no test may be skipped`);
  process.stderr.write(`SKIPPED: these tests need ${what}, which this machine lacks\n`);
  return true;
}
