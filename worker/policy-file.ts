import { readFile } from "node:fs/promises";
import { UsageError } from "../lib/errors";
import { decodeUserFile } from "../lib/text";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The organisation's policy, if the setting names one. */
export async function readOrganisationPolicy(): Promise<{ file: string; text: string } | undefined> {
  const file = process.env.IDIOMETER_POLICY?.trim();
  if (!file) return undefined;
  try {
    return { file, text: decodeUserFile(await readFile(file)) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`IDIOMETER_POLICY names ${file}, which cannot be read: ${CAUSES[code] ?? message}.`);
  }
}
