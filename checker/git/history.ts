import { clip } from "@/lib/text";
import { isRegularFile } from "./blobs";
import { pathIn, readFields, textIn } from "./fields";
import type { FileLimit } from "./file-limit";
import { pullRequestOf } from "./pull-request";
import { readGit } from "./run";

export interface MainlineCommit {
  sha: string;
  /** The committer date, in epoch milliseconds. */
  committedTime: number;
}

export interface BlobChange {
  path: string;
  /** Undefined on a side where the path is no regular file. */
  was: string | undefined;
  now: string | undefined;
}

export interface CommitDescription {
  author: string;
  subject: string;
  pullRequest: number | null;
  title: string | null;
}

export interface CommitDiff {
  seq: number;
  sha: string;
  description: CommitDescription;
  changes: BlobChange[];
}

// The last moment that a JavaScript Date and both databases hold: the end of 9999.
const LATEST_TIME = 253_402_300_799_000;
const MAX_SUBJECT_LENGTH = 1000;
const MAX_AUTHOR_LENGTH = 200;

/** The first-parent commits up to `tip`, oldest first. */
export async function readMainline(gitDir: string, tip: string): Promise<MainlineCommit[]> {
  const lines = await readGit(gitDir, [
    "rev-list",
    "--first-parent",
    "--timestamp",
    "--reverse",
    "--end-of-options",
    tip,
    "--",
  ]);
  return lines
    .trim()
    .split("\n")
    .map((line) => {
      const [seconds, sha = ""] = line.split(" ");
      return { sha, committedTime: Math.min(Number(seconds) * 1000, LATEST_TIME) };
    });
}

// diff-tree runs for as long as a backfill and reads only trees, so it gets small caches.
const SMALL_CACHES = [
  "core.deltaBaseCacheLimit=16m",
  "core.packedGitLimit=32m",
  "core.packedGitWindowSize=1m",
];
const DIFF_TREE = [
  ...SMALL_CACHES.flatMap((setting) => ["-c", setting]),
  "diff-tree",
  "--stdin",
  "--always",
  "--root",
  "-r",
  "-z",
  "--no-renames",
  "--no-abbrev",
  "--encoding=UTF-8",
  "--format=%H%x00%an%x00%s%x00%b",
];
const COMMIT_FIELDS = 4;
const CHANGE_FIELDS = 2;

// A character takes at most two units of a string.
const cut = (text: string, length: number): string =>
  text.length > length ? clip(text.slice(0, 2 * length + 2), length) : text;

function describe([author = "", wholeSubject = "", body = ""]: string[]): CommitDescription {
  const subject = cut(wholeSubject, MAX_SUBJECT_LENGTH);
  const merged = pullRequestOf(subject, body);
  return {
    author: cut(author, MAX_AUTHOR_LENGTH),
    subject,
    pullRequest: merged?.number ?? null,
    title: merged ? cut(merged.title, MAX_SUBJECT_LENGTH) : null,
  };
}

/** `status` is the modes and blobs that git prints before a path. */
function changeOf(status: string, path: string): BlobChange {
  const [oldMode = "", newMode = "", oldBlob, newBlob] = status.slice(1).split(" ");
  return {
    path,
    was: isRegularFile(oldMode) ? oldBlob : undefined,
    now: isRegularFile(newMode) ? newBlob : undefined,
  };
}

/**
 * What the commits from `from` on changed, against their first parents, in the wanted paths.
 * With a `limit`, it throws at the first commit that has too many files to check.
 */
export async function* readDiffs(
  gitDir: string,
  mainline: readonly MainlineCommit[],
  from: number,
  isWanted: (path: string) => unknown,
  { pathspecs = [], limit }: { pathspecs?: readonly string[]; limit?: FileLimit } = {},
): AsyncGenerator<CommitDiff> {
  const input = mainline
    .slice(from)
    .map(({ sha }, index) => `${sha} ${mainline[from + index - 1]?.sha ?? ""}`.trim() + "\n");
  let diff: CommitDiff | undefined;
  let seq = from;
  const finish = (whole: CommitDiff): CommitDiff => {
    limit?.endCommit(whole.sha);
    return whole;
  };
  let unread: string[] = [];
  for await (const more of readFields(gitDir, [...DIFF_TREE, "--", ...pathspecs], input.join(""))) {
    const fields = unread.concat(more);
    let at = 0;
    while (at < fields.length) {
      const first = fields[at]!.trim();
      const end = at + (first.startsWith(":") ? CHANGE_FIELDS : COMMIT_FIELDS);
      if (end > fields.length) break;
      if (first.startsWith(":")) {
        const path = pathIn(fields[at + 1]!);
        const change = isWanted(path) ? changeOf(first, path) : undefined;
        if (change && change.was !== change.now) {
          limit?.count(diff!.sha, change);
          diff!.changes.push(change);
        }
      } else {
        if (diff) yield finish(diff);
        const description = describe(fields.slice(at + 1, end).map(textIn));
        diff = { seq: seq++, sha: first, description, changes: [] };
      }
      at = end;
    }
    unread = fields.slice(at);
  }
  if (seq !== mainline.length) throw new Error(`git described ${seq - from} of ${input.length} commits.`);
  if (diff) yield finish(diff);
}
