import type { Metadata } from "next";
import type { ReactNode } from "react";
import { commitReport, type CommitReport } from "../../../../../reports/repository/commit";
import { formatCount, formatDateTime, formatKept, formatScore, shortSha } from "../../../../../lib/format";
import { commitPath, commitsPath } from "../../../../../reports/model/links";
import type { CommitRef } from "../../../../../reports/repository/open";
import { Change } from "../../../../components/change";
import { guarded } from "../../../../components/guarded";
import { Link } from "../../../../components/link";
import { Stat, Stats } from "../../../../components/stat";
import { Frame } from "../../_components/frame";
import { decodeSegment, openPage, titleOf, type PageProps } from "../../_components/open-page";
import { refined, type Place } from "../../_components/place";
import { Effects } from "./effects";
import { Events } from "./events";

type Props = PageProps<{ sha: string }>;

export const generateMetadata = async (props: Props): Promise<Metadata> =>
  titleOf(props, shortSha((await props.params).sha));

function Byline({ commit: { sha, url, author, date, tags } }: Pick<CommitReport, "commit">): ReactNode {
  return (
    <>
      {url ? (
        <a href={url} rel="noreferrer" className="text-link font-mono text-[13px]">
          {shortSha(sha)}
        </a>
      ) : (
        <span className="font-mono text-[13px]">{shortSha(sha)}</span>
      )}
      {` · ${author} · ${formatDateTime(date)}`}
      {tags.map((tag) => (
        <span key={tag} className="badge ml-2">
          {tag}
        </span>
      ))}
    </>
  );
}

function CommitStats({ commit, place }: Pick<CommitReport, "commit"> & { place: Place }): ReactNode {
  const stat = (
    label: string,
    kind: "introduced" | "fixed" | "silenced" | "removed",
    detail: string,
  ): ReactNode => (
    <Stat
      label={label}
      value={formatCount(commit[kind])}
      detail={detail}
      href={commit[kind] > 0 ? `${refined({ ...place, query: {} }, { kind })}#findings` : undefined}
    />
  );
  return (
    <Stats>
      <Stat
        label="Score after it"
        value={formatScore(commit.score)}
        change={commit.change !== null && <Change value={commit.change} />}
        detail={`${formatKept(commit.checked, commit.violations)} comply`}
      />
      {stat(
        "Introduced",
        "introduced",
        commit.unsilenced > 0
          ? `and ${formatCount(commit.unsilenced)} no longer suppressed`
          : "New violations",
      )}
      {stat("Fixed", "fixed", "The code now complies")}
      {stat(
        "Suppressed",
        "silenced",
        commit.exempted > 0
          ? `and ${formatCount(commit.exempted)} written suppressed`
          : "Silenced by a comment",
      )}
      {stat("Removed", "removed", "The code is gone")}
    </Stats>
  );
}

export default function CommitPage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const report = await commitReport(repository, decodeSegment((await props.params).sha), query);
    const { commit } = report;
    const place = { name, path: commitPath(name, commit.sha), query };
    const heading = {
      title: commit.subject || "(no subject)",
      subtitle: <Byline commit={commit} />,
      crumbs: [{ label: "Commits", href: commitsPath(name) }],
    };
    const neighbour = (label: string, other: CommitRef | null): ReactNode =>
      other && (
        <Link href={commitPath(name, other.sha)} title={other.subject} className="button text-[13px]">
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
        repository={report.repository}
        place={place}
        section="Commits"
        heading={heading}
        controls={controls}
      >
        <CommitStats commit={commit} place={place} />
        <Effects rules={report.rules} place={place} />
        {report.rules.length > 0 && <Events report={report} place={place} />}
      </Frame>
    );
  });
}
