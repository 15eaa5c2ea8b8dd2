import { pullRequestUrl } from "@/lib/forge-links";
import type { CommitRow } from "@/prisma/store/reports/histories";

export interface CommitRef {
  sha: string;
  date: string;
  subject: string;
  author: string;
  /** The title of the pull request that it merged, or else its subject. */
  title: string;
  pullRequest: number | null;
  pullRequestUrl: string | null;
}

export function refOf(
  { sha, time, subject, author, title, pullRequest }: CommitRow,
  webUrl: string | null,
): CommitRef {
  return {
    sha,
    date: new Date(time).toISOString(),
    subject,
    author,
    title: title ?? subject,
    pullRequest,
    pullRequestUrl: pullRequest === null ? null : pullRequestUrl(webUrl, pullRequest),
  };
}
