import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { UsageError } from "@/lib/errors";
import { sentence } from "@/lib/text";
import { type Project, type ProjectRequest, withProject } from "@/checker/check/project";
import { dirOf } from "@/checker/engine/snapshot/scope";
import type { Draft } from "./draft";
import { type TreeFixes, fixTree } from "./fix-tree";
import { introducedFinder } from "./introduced";
import { saveFile } from "./save";
import { plainText, restoreEncoding } from "./saved-text";

interface FixedFile {
  /** Its path as the user would type it. */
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

async function draftFixes(project: Project, isStaged: boolean): Promise<TreeFixes> {
  const { head, gate, policy, needs } = project;
  // A sparse checkout keeps some files only in git.
  const covers = (path: string): boolean =>
    project.covers(path) && (isStaged || head.blobOf?.(path) === undefined);
  if (!gate) return fixTree({ ...head, checks: needs }, policy, covers);

  const findIntroduced = await introducedFinder(gate.bases, head, policy, covers);
  const introduced = await findIntroduced(new Map());
  const folders = new Set(introduced.map(({ path }) => dirOf(path)));
  return fixTree({ ...head, checks: (folder) => folders.has(folder) }, policy, covers, async (edited) =>
    edited.size > 0 ? findIntroduced(edited) : introduced,
  );
}

type Contents = Pick<Draft, "before" | "after">;

/** Applies a staged file's fixes to its working copy. Undefined if they differ in more than line ends. */
async function inWorkingCopy(file: string, staged: Contents): Promise<Contents | undefined> {
  const before = await readFile(file).catch(() => Buffer.alloc(0));
  const [disk, old, fixed] = [before, staged.before, staged.after].map((each) => plainText(String(each)));
  if (disk !== old && disk !== fixed) return undefined;
  return { before, after: Buffer.from(restoreEncoding(String(before), fixed!)) };
}

/** Makes the safe fixes in folders and files on disk, or with `isDryRun` only works them out. */
export function fixFolder(request: ProjectRequest, isDryRun: boolean): Promise<FolderFixes> {
  const { warn, staged = false } = request;
  return withProject(request, async (project) => {
    const { checkout, root, policy, shown } = project;
    if (checkout.kind === "bare")
      throw new UsageError("A bare repository has no files to fix. Run this in a clone.");
    for (const refusal of policy.refusals) warn(`The repository's policy is overruled. ${refusal}`);
    const { drafts, remaining, skipped } = await draftFixes(project, staged);
    for (const { path, reason } of skipped) warn(`${shown(root + path)} was skipped: ${sentence(reason)}`);

    const result: FolderFixes = { files: [], remaining: remaining.length, unsaved: 0, hasFaults: false };
    /** Returns the reason if the file cannot be saved. */
    const save = async (draft: Draft, name: string): Promise<string | undefined> => {
      const file = join(checkout.top, root, draft.path);
      const contents = staged ? await inWorkingCopy(file, draft) : draft;
      if (!contents) return "it has changes that are not staged";
      const { before, after } = contents;
      if (after.equals(before)) return undefined;
      const problem = isDryRun ? undefined : await saveFile(file, before, after);
      if (!problem) result.files.push({ name, before, after, fixed: draft.fixed });
      return problem;
    };
    for (const draft of drafts) {
      const name = shown(root + draft.path);
      const fault = draft.fault ?? (draft.fixed.length > 0 ? await save(draft, name) : undefined);
      if (fault) {
        warn(`${name} is left as it was: ${fault}.`);
        result.unsaved += draft.fixed.length;
      }
      for (const { rule, line, reason } of draft.declined)
        warn(`${name}:${line}: ${rule} is not fixed: ${sentence(reason)}`);
      result.hasFaults ||= fault !== undefined || draft.declined.some(({ isFault }) => isFault);
    }
    return result;
  });
}
