import type { ReactNode } from "react";
import { formatDate, shortSha } from "@/lib/format";
import type { CommitRef } from "@/reports/model/commit-ref";
import { commitLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import { Link } from "@/app/components/link";
import { Words } from "@/app/components/words";

interface Props {
  commit: CommitRef & { tags?: string[] };
  query: Query;
}

export function PullRequest({ pullRequest, pullRequestUrl: href }: CommitRef): ReactNode {
  const label = `#${pullRequest}`;
  return (
    pullRequest !== null && <Words line={[href ? { label, href } : label]} className="text-link relative" />
  );
}

/** A table's cell that names a commit and makes its row a link to it. */
export function CommitCell({ commit, query }: Props): ReactNode {
  return (
    <>
      <Link
        href={commitLink(query, commit.sha)}
        className="row-link line-clamp-2 wrap-anywhere sm:line-clamp-1"
      >
        {commit.title || "(no subject)"}
      </Link>
      <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
        <span className="font-mono">{shortSha(commit.sha)}</span>
        <span>{formatDate(commit.date)}</span>
        <PullRequest {...commit} />
        {commit.tags?.map((tag) => (
          <span key={tag} className="badge py-0">
            {tag}
          </span>
        ))}
      </div>
    </>
  );
}
