import { clip } from "../../lib/text";
import { isRegularFile } from "./blobs";
import { pathIn, readFields, textIn } from "./fields";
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

const DIFF_TREE = [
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

/** What the commits from `from` up to `to` changed, against their first parents, in the wanted paths. */
export async function readDiffs(
  gitDir: string,
  mainline: readonly MainlineCommit[],
  [from, to]: [number, number],
  isWanted: (path: string) => unknown,
): Promise<CommitDiff[]> {
  const input = mainline
    .slice(from, to)
    .map(({ sha }, index) => `${sha} ${mainline[from + index - 1]?.sha ?? ""}`.trim() + "\n");
  const fields = await readFields(gitDir, DIFF_TREE, input.join(""));
  const diffs: CommitDiff[] = [];
  for (let at = 0; at < fields.length - 1;) {
    const first = fields[at++]!.trim();
    if (!first.startsWith(":")) {
      diffs.push({
        seq: from + diffs.length,
        sha: first,
        description: describe(fields.slice(at, (at += 3)).map(textIn)),
        changes: [],
      });
      continue;
    }
    const path = pathIn(fields[at++]!);
    if (!isWanted(path)) continue;
    const [oldMode = "", newMode = "", oldBlob, newBlob] = first.slice(1).split(" ");
    const was = isRegularFile(oldMode) ? oldBlob : undefined;
    const now = isRegularFile(newMode) ? newBlob : undefined;
    if (was !== now) diffs.at(-1)!.changes.push({ path, was, now });
  }
  if (diffs.length !== input.length)
    throw new Error(`git described ${diffs.length} of ${input.length} commits.`);
  return diffs;
}
