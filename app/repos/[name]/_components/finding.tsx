import type { ReactNode } from "react";
import type { FindingItem } from "../../../../reports/findings";
import { formatAgo, formatDate, shortSha } from "../../../../lib/format";
import { commitPath, repositoryRulePath } from "../../../../reports/model/links";
import { withQuery } from "../../../../reports/model/parameters";
import type { CommitRef } from "../../../../reports/repository/open";
import { Code } from "../../../components/code";
import { Link } from "../../../components/link";

const ENDINGS = { open: null, silenced: null, fixed: "Fixed", removed: "Removed" };

interface Props {
  name: string;
  finding: FindingItem;
  /** The commit whose page this is, which needs no link. */
  shownSha?: string;
}

export function Finding({ name, finding, shownSha }: Props): ReactNode {
  const { rule, path, line, message, snippet, permalink, state, introducedBy, endedBy } = finding;
  const where = path === "." ? "The repository as a whole" : `${path}:${line}`;
  const step = (verb: string | null, commit: CommitRef | null): ReactNode =>
    verb &&
    commit &&
    commit.sha !== shownSha && (
      <p className="mt-2 truncate text-[13px] text-muted">
        {verb}{" "}
        <time dateTime={commit.date} title={formatDate(commit.date)}>
          {formatAgo(commit.date)}
        </time>{" "}
        by{" "}
        <Link
          href={withQuery(commitPath(name, commit.sha), { rule })}
          className="text-link font-mono text-xs"
        >
          {shortSha(commit.sha)}
        </Link>{" "}
        {commit.subject}
      </p>
    );
  return (
    <li className="finding border-t border-line px-4 py-4 sm:px-5">
      <div className="mb-2 flex flex-wrap items-baseline justify-between gap-x-4 gap-y-1">
        <p className="min-w-0 flex-1 basis-72 font-medium wrap-anywhere">{message}</p>
        <Link href={repositoryRulePath(name, rule)} className="chip">
          {rule}
        </Link>
      </div>
      <p className="mb-2 font-mono text-xs wrap-anywhere text-muted">
        {permalink ? (
          <a href={permalink} rel="noreferrer" className="text-link">
            {where}
          </a>
        ) : (
          where
        )}
      </p>
      {snippet.source !== "" && (
        // The snippet is the last one seen: number it as the lines were at the place named above.
        <Code
          source={snippet.source}
          firstLine={Math.max(1, snippet.firstLine + line - snippet.line)}
          markedLine={Math.max(line, snippet.line - snippet.firstLine + 1)}
          isGo={path.endsWith(".go")}
        />
      )}
      {step("Introduced", introducedBy)}
      {step(ENDINGS[state], endedBy)}
    </li>
  );
}
