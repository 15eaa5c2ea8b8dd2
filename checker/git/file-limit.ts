import { UsageError } from "@/lib/errors";
import { formatCount } from "@/lib/format";

const MAX_FILES = 200_000;

/** Throws if a commit has too many files to check. Call it while counting, so that the rest are never read. */
export function checkFileLimit(sha: string, files: number): void {
  if (files <= MAX_FILES) return;
  throw new UsageError(
    `Commit ${sha.slice(0, 7)} has more than ${formatCount(MAX_FILES)} files to check, which is the limit. Leave some folders out with "exclude" in the policy.`,
  );
}

/** Counts the files to check from commit to commit, and throws when there are too many. */
export class FileLimit {
  private added = 0;

  constructor(
    private readonly isChecked: (path: string) => unknown,
    /** How many there are before the first commit. */
    private files = 0,
  ) {}

  count(sha: string, { path, was, now }: { path: string; was?: string; now?: string }): void {
    if ((was && now) || !this.isChecked(path)) return;
    // Deletions may follow in the same commit, so for now only its new files can show that it is too large.
    if (now) checkFileLimit(sha, ++this.added);
    else this.files--;
  }

  endCommit(sha: string): void {
    this.files += this.added;
    this.added = 0;
    checkFileLimit(sha, this.files);
  }
}
