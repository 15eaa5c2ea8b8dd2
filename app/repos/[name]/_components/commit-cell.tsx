import type { ReactNode } from "react";
import { formatDate, shortSha } from "../../../../lib/format";
import { commitPath } from "../../../../reports/model/links";
import { withQuery, type Query } from "../../../../reports/model/parameters";
import type { CommitRef } from "../../../../reports/repository/open";
import { Link } from "../../../components/link";

interface Props {
  name: string;
  commit: CommitRef & { tags?: string[] };
  /** The scope in which to open it. */
  query: Query;
}

/** A table's cell that names a commit and makes its row a link to it. */
export function CommitCell({ name, commit, query }: Props): ReactNode {
  return (
    <>
      <Link
        href={withQuery(commitPath(name, commit.sha), query)}
        className="row-link line-clamp-2 wrap-anywhere sm:line-clamp-1"
      >
        {commit.subject || "(no subject)"}
      </Link>
      <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
        <span className="font-mono">{shortSha(commit.sha)}</span>
        {formatDate(commit.date)}
        {commit.tags?.map((tag) => (
          <span key={tag} className="badge py-0">
            {tag}
          </span>
        ))}
      </div>
    </>
  );
}
