import type { ReactNode } from "react";
import { formatAgo, formatDate } from "@/lib/format";
import type { FindingItem } from "@/reports/findings/page";
import type { CommitRef } from "@/reports/model/commit-ref";
import { chartsLink, findingsLink } from "@/reports/model/links";
import { UNOWNED } from "@/reports/model/ownership/team-name";
import { parsePeriod } from "@/reports/model/period";
import { narrow, type Query } from "@/reports/model/query";
import { commitLine } from "@/reports/render/lines";
import { Code } from "@/app/components/code";
import { Link } from "@/app/components/link";
import { SeverityBadge, Words } from "@/app/components/words";
import { Remedies } from "./remedies";

const ENDINGS = { open: null, silenced: null, fixed: "Fixed", removed: "Removed" };

interface Props {
  finding: FindingItem;
  /** The list's. */
  query: Query;
  /** The commit whose page this is, which needs no link. */
  shownSha?: string;
}

export function Finding({ finding, query, shownSha }: Props): ReactNode {
  const {
    repository,
    rule,
    severity,
    teams,
    path,
    line,
    message,
    link,
    snippet,
    permalink,
    state,
    introducedBy,
    endedBy,
  } = finding;
  const { asOf } = query.view;
  // A chart has no "as of", so it ends on that day.
  const period = asOf === undefined ? query.period : parsePeriod({ range: "1y", to: asOf });
  const ofRule = narrow({ ...query, period }, { repo: repository, rule });
  const where = path === "." ? "The repository as a whole" : `${path}:${line}`;
  // It may have moved since, so its commits open for all places and teams.
  const anywhere = narrow({ ...query, subject: { repo: repository }, filter: {} }, { rule });
  const itsCommit = parsePeriod({ from: introducedBy?.sha, to: introducedBy?.sha });
  const step = (verb: string | null, commit: CommitRef | null): ReactNode =>
    verb &&
    commit &&
    commit.sha !== shownSha && (
      <p className="mt-2 truncate text-[13px] text-muted">
        {verb}{" "}
        <time dateTime={commit.date} title={formatDate(commit.date)}>
          {formatAgo(commit.date)}
        </time>{" "}
        by <Words line={commitLine(commit, anywhere)} />
      </p>
    );
  return (
    <li className="finding break-inside-avoid border-t border-line px-4 py-4 sm:px-5">
      <div className="mb-2 flex flex-wrap items-baseline gap-x-2 gap-y-1">
        <p className="min-w-0 flex-1 basis-72 font-medium wrap-anywhere">
          {message}{" "}
          {link && (
            <a href={link} rel="noreferrer" title={link} className="text-link font-normal whitespace-nowrap">
              Read why
            </a>
          )}
        </p>
        <SeverityBadge severity={severity} />
        <Link href={chartsLink(ofRule)} className="chip">
          {rule}
        </Link>
      </div>
      <p className="mb-2 text-xs wrap-anywhere text-muted">
        {query.subject.repo === undefined && `${repository} · `}
        <span className="font-mono">
          <Words line={[permalink ? { label: where, href: permalink } : where]} />
        </span>
        {teams[0] !== UNOWNED && ` · ${teams.join(", ")}`}
      </p>
      {snippet.source !== "" && (
        <Code
          source={snippet.source}
          firstLine={snippet.firstLine}
          markedLine={line}
          isGo={path.endsWith(".go")}
        />
      )}
      {step("Introduced", introducedBy)}
      {step(ENDINGS[state], endedBy)}
      {state === "open" && finding.isCurrent && <Remedies finding={finding} />}
      {state === "open" && !finding.isCurrent && (
        <p className="mt-2 text-[13px] text-muted print:hidden">
          Still open, but its code has moved or changed.{" "}
          <Link
            href={findingsLink({ ...anywhere, period: itsCommit }, { introduced: "in-range" })}
            className="text-link"
          >
            See it at the newest commit
          </Link>
        </p>
      )}
    </li>
  );
}
