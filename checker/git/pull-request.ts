/** Reads the pull request that a commit merged from the message that its forge wrote. */

export interface PullRequest {
  number: number;
  title: string;
}

/** The subjects that name a pull request. One with no title has it on the body's first line. */
const SUBJECTS = [
  // Gitea and Forgejo.
  /^Merge pull request '(?<title>.*)' \([#!](?<number>\d{1,9})\) from /,
  // GitHub, and older Bitbucket Data Center and Azure DevOps.
  /^Merge pull request #?(?<number>\d{1,9}) (?:from|in) /,
  // Bitbucket Cloud.
  /^Merged in \S+ \(pull request #(?<number>\d{1,9})\)$/,
  // Azure DevOps, and Bitbucket Data Center.
  /^(?:Merged PR |Pull request #)(?<number>\d{1,9}): (?<title>.*)/,
  // A squash.
  /^(?<title>.*) \([#!](?<number>\d{1,9})\)$/,
];

/** GitLab's and Gitea's last lines, under a subject that has no number. */
const TRAILER = /^(?:See merge request \S*!|Reviewed-on: \S+\/pulls\/)(\d{1,9})\r?$/m;
const BRANCH_MERGE = /^Merge (?:remote-tracking )?branch '/;
/** What a forge puts first in the body when it leaves the title out. */
const NOT_A_TITLE = /^(?:\* commit '|See merge request |[A-Z][a-z]+(?:-[A-Za-z]+)*-(?:[Bb]y|on): )/;

/** The last part of the merged branch's name. The parts before it often name a person. */
const BRANCH = /(?:\bfrom |^Merged in |^Merge (?:remote-tracking )?branch ')(?:\S*[/:])?([^\s/:']+)/;
const MEANINGLESS_BRANCH = /^(?:main|master|develop|patch-\d+)$/;

function fallbackTitle(subject: string, number: number): string {
  const branch = BRANCH.exec(subject)?.[1];
  return branch && !MEANINGLESS_BRANCH.test(branch) ? `Merge branch ${branch}` : `Pull request ${number}`;
}

function titleIn(body: string): string {
  const line = body.trimStart().split("\n", 1)[0]!.trim();
  return NOT_A_TITLE.test(line) ? "" : line;
}

/** The title never falls back on a merge's subject, which names a person's fork. */
export function pullRequestOf(subject: string, body: string): PullRequest | undefined {
  const named = SUBJECTS.map((pattern) => pattern.exec(subject)?.groups).find(Boolean);
  const number = Number(named?.number ?? TRAILER.exec(body)?.[1]);
  if (!number) return undefined;
  const title = named?.title ?? (named || BRANCH_MERGE.test(subject) ? titleIn(body) : subject);
  return { number, title: title.trim() || fallbackTitle(subject, number) };
}
