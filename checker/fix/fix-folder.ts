import { join } from "node:path";
import { UsageError } from "@/lib/errors";
import { type ProjectRequest, withProject } from "@/checker/check/project";
import { narrowed } from "@/checker/check/trees";
import { fixTree } from "./fix-tree";
import { saveFile } from "./save";

interface FixedFile {
  /** As the user would type it. */
  name: string;
  before: Buffer;
  after: Buffer;
  /** The rule of each fix. */
  fixed: string[];
}

export interface FolderFixes {
  files: FixedFile[];
  /** How many findings have no safe fix. */
  remaining: number;
  /** How many fixes were lost because their file could not be written. */
  unsaved: number;
  /** Whether a fix or a write went wrong. `warn` has been told why. */
  hasFaults: boolean;
}

/** Makes the safe fixes in folders and files on disk, or with `isDryRun` only works them out. */
export function fixFolder(request: ProjectRequest, isDryRun: boolean): Promise<FolderFixes> {
  const { warn } = request;
  return withProject(request, async ({ checkout, root, head, policy, covers, needs, shown }) => {
    if (checkout.kind === "bare")
      throw new UsageError("A bare repository has no files to fix. Run this in a clone.");
    for (const refusal of policy.refusals) warn(`The repository's policy is overruled. ${refusal}`);
    // A sparse checkout keeps some files in git alone.
    const isOnDisk = (path: string): boolean => head.blobOf?.(path) === undefined;
    const { drafts, remaining, skipped } = await fixTree(
      narrowed(head, policy, needs),
      policy,
      (path) => covers(path) && isOnDisk(path),
    );
    for (const { path, reason } of skipped) warn(`${shown(root + path)} was skipped: ${reason}.`);

    const result: FolderFixes = { files: [], remaining: remaining.length, unsaved: 0, hasFaults: false };
    for (const draft of drafts) {
      const { path, before, after, fixed, declined } = draft;
      const name = shown(root + path);
      const isChanged = !after.equals(before);
      const fault =
        draft.fault ??
        (isChanged && !isDryRun ? await saveFile(join(checkout.top, root, path), before, after) : undefined);
      if (fault) warn(`${name} is left as it was: ${fault}.`);
      for (const { rule, line, reason } of declined)
        warn(`${name}:${line}: ${rule} is not fixed: ${reason}.`);
      if (isChanged && !fault) result.files.push({ name, before, after, fixed });
      else if (isChanged) result.unsaved += fixed.length;
      result.hasFaults ||= fault !== undefined || declined.some(({ isFault }) => isFault);
    }
    return result;
  });
}
