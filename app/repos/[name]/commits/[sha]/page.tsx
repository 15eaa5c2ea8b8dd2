import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatCount, formatDateTime, shortSha } from "@/lib/format";
import { inRepository } from "@/reports/findings/list";
import type { CommitRef } from "@/reports/model/commit-ref";
import { listConfigChanges } from "@/reports/linters/config-changes";
import { commitLink, commitsLink, findingsLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import { commitReport, type CommitReport } from "@/reports/repository/commit";
import { commitFindings } from "@/reports/repository/commit-findings";
import { guarded } from "@/app/components/guarded";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { Stat, Stats } from "@/app/components/stat";
import { Toned } from "@/app/components/words";
import { findingsCard } from "@/app/findings/findings-card";
import { decodeSegments } from "@/app/page-query";
import { PullRequest } from "@/app/repos/[name]/_components/commit-cell";
import { CommitConfigChanges } from "@/app/repos/[name]/_components/config-changes";
import { Frame } from "@/app/repos/[name]/_components/frame";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";
import { Effects } from "./effects";
import { Events } from "./events";

type Props = RepositoryProps<{ sha: string }>;

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, shortSha((await props.params).sha));

function Byline({ commit }: Pick<CommitReport, "commit">): ReactNode {
  const { sha, url, author, date, tags } = commit;
  return (
    <>
      {url ? (
        <a href={url} rel="noreferrer" className="text-link font-mono text-[13px]">
          {shortSha(sha)}
        </a>
      ) : (
        <span className="font-mono text-[13px]">{shortSha(sha)}</span>
      )}
      {` · ${author} · ${formatDateTime(date)} `}
      <PullRequest {...commit} />
      {tags.map((tag) => (
        <span key={tag} className="badge ml-2">
          {tag}
        </span>
      ))}
    </>
  );
}

function CommitStats({ commit, query }: Pick<CommitReport, "commit"> & { query: Query }): ReactNode {
  const stat = (
    label: string,
    kind: "introduced" | "fixed" | "silenced" | "removed",
    detail: string,
  ): ReactNode => (
    <Stat
      label={label}
      value={formatCount(commit[kind])}
      detail={detail}
      href={commit[kind] > 0 ? `${commitLink(query, commit.sha, { kind })}#findings` : undefined}
    />
  );
  return (
    <Stats>
      <Stat
        label="Open findings"
        value={formatCount(commit.violations)}
        change={commit.net !== 0 && <Toned {...netFigure(commit)} />}
        detail="After this commit"
        href={findingsLink(query, { asOf: commit.sha })}
      />
      {stat(
        "Introduced",
        "introduced",
        commit.unsilenced > 0 ? `and ${formatCount(commit.unsilenced)} no longer suppressed` : "New findings",
      )}
      {stat("Fixed", "fixed", "The code now complies")}
      {stat(
        "Suppressed",
        "silenced",
        commit.exempted > 0 ? `and ${formatCount(commit.exempted)} written suppressed` : "By a comment",
      )}
      {stat("Removed", "removed", "The code is gone")}
    </Stats>
  );
}

export default function CommitPage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const repository = await openPage(props);
    const { query } = repository;
    const report = commitReport(repository, decodeSegments((await props.params).sha));
    const events = await commitFindings(repository, report);
    const { commit } = report;
    const configChanges = await listConfigChanges(repository.db, repository.part ? [repository.part] : []);
    const period = parsePeriod({ from: commit.sha, to: commit.sha });
    const moves: Query = { ...query, period, view: { moved: commit.moved > 0 ? "in" : "out" } };
    const moved =
      commit.moved !== 0 &&
      (await findingsCard({
        scope: { ...inRepository(repository), query: moves },
        linkOf: (other) => findingsLink(other, other.view),
        filters: "none",
        id: "moved",
      }));
    const heading = {
      title: commit.title || "(no subject)",
      subtitle: <Byline commit={commit} />,
      crumbs: [{ label: "Commits", href: commitsLink(query) }],
    };
    const neighbour = (label: string, other: CommitRef | null): ReactNode =>
      other && (
        <Link href={commitLink(query, other.sha)} title={other.title} className="button text-[13px]">
          {label}
        </Link>
      );
    const controls = (
      <>
        {neighbour("← Older", report.previous)}
        {neighbour("Newer →", report.next)}
      </>
    );
    return (
      <Frame
        repository={repository}
        section="Commits"
        heading={heading}
        controls={controls}
        linkOf={(other) => commitLink(other, commit.sha, other.view)}
      >
        <CommitConfigChanges changes={configChanges.filter(({ sha }) => sha === commit.sha)} />
        {commit.isStartingPoint && (
          <Notice title="This is the repository’s starting point">
            It brought the first Go code. No period counts its findings as introduced.
          </Notice>
        )}
        <CommitStats commit={commit} query={query} />
        <Effects report={report} query={query} />
        {(events.total > 0 || query.view.kind) && <Events report={report} events={events} query={query} />}
        {moved}
      </Frame>
    );
  });
}
