import type { ReactNode } from "react";
import { formatAgo, formatDate, plural } from "../../../../lib/format";
import { isBusy } from "../../../../reports/overview";
import { commitsPath, findingsPath, packagePath, repositoryPath } from "../../../../reports/model/links";
import type { RangeDescription } from "../../../../reports/model/period";
import type { RepositoryStatus } from "../../../../reports/repository/open";
import { LiveRefresh } from "../../../components/live-refresh";
import { PageHeader } from "../../../components/page-header";
import { RangePicker } from "../../../components/range-picker";
import { Tabs } from "../../../components/tabs";
import { NothingScored, Notices } from "./notices";
import { inRange, type Place } from "./place";

function Source({
  repository: { webUrl, branch, commits, lastSyncAt, paused },
}: {
  repository: RepositoryStatus;
}): ReactNode {
  const facts = [
    branch,
    commits > 0 && plural(commits, "commit"),
    lastSyncAt && `fetched ${formatAgo(lastSyncAt)}`,
    paused && "paused",
  ];
  return (
    <>
      {webUrl && (
        <>
          <a href={webUrl} rel="noreferrer" className="link underline decoration-line">
            {webUrl.replace(/^https?:\/\//, "")}
          </a>
          {" · "}
        </>
      )}
      {facts.filter(Boolean).join(" · ")}
    </>
  );
}

export function rangeText({ from, to }: RangeDescription): string {
  const [first, last] = [formatDate(from), formatDate(to)];
  return first === last ? first : `${first} – ${last}`;
}

interface Props {
  repository: RepositoryStatus;
  place: Place;
  section?: "Overview" | "Packages" | "Findings" | "Commits";
  /** For a page below the repository's own. */
  heading?: { title: ReactNode; subtitle?: ReactNode; crumbs?: { label: string; href: string }[] };
  range?: RangeDescription;
  /** Controls in place of the range picker. */
  controls?: ReactNode;
  children: ReactNode;
}

/** What every page of a repository shares: its heading, its tabs, and any doubt about its data. */
export function Frame({ repository, place, section, heading, range, controls, children }: Props): ReactNode {
  const { name } = repository;
  const sections = {
    Overview: repositoryPath(name),
    Packages: packagePath(name, ""),
    Findings: findingsPath(name),
    Commits: commitsPath(name),
  };
  const tabs = Object.entries(sections).map(([label, path]) => ({
    label,
    href: inRange(place, path),
    isCurrent: label === section,
  }));
  const above = heading
    ? [{ label: name, href: inRange(place, sections.Overview) }, ...(heading.crumbs ?? [])]
    : [];
  const hasHistory = repository.commits > 0 && repository.condition !== "empty";
  return (
    <>
      <PageHeader
        title={heading?.title ?? name}
        crumbs={[{ label: "Repositories", href: "/" }, ...above]}
        subtitle={heading?.subtitle ?? <Source repository={repository} />}
      />
      {hasHistory && (
        <div className="-mt-2 flex flex-wrap items-end justify-between gap-x-6 gap-y-3 md:border-b md:border-line">
          <Tabs label={name} tabs={tabs} className="h-11 max-md:w-full max-md:border-b max-md:border-line" />
          <div className="flex gap-2 empty:hidden md:pb-2">
            {range && <RangePicker {...place} preset={range.preset} dates={range} />}
            {controls}
          </div>
        </div>
      )}
      <Notices repository={repository} />
      {hasHistory ? children : <NothingScored repository={repository} />}
      {isBusy(repository) && <LiveRefresh />}
    </>
  );
}
