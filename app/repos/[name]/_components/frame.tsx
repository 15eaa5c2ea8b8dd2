import type { ComponentProps, ReactNode } from "react";
import { formatAgo, plural } from "@/lib/format";
import { chartsLink, commitsLink, findingsLink, reportLink } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import { narrow, type Query } from "@/reports/model/query";
import { describeRange } from "@/reports/model/range";
import { acrossRepositories, type OpenRepository } from "@/reports/repository/open";
import { isBusy, isRetrying, type RepositoryStatus } from "@/reports/repository/status";
import { ActiveFilters } from "@/app/components/active-filters";
import { LiveRefresh } from "@/app/components/live-refresh";
import { PageHeader } from "@/app/components/page-header";
import { RangePicker } from "@/app/components/range-picker";
import { Tabs } from "@/app/components/tabs";
import { NothingScored, Notices } from "./notices";

const ALL_FILTERS = ["team", "rule", "severity", "package", "file"] as const;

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

interface Props {
  repository: OpenRepository;
  section?: "Overview" | "Packages" | "Findings" | "Commits" | "Report";
  /** For a page below the repository's own. */
  heading?: { title: ReactNode; subtitle?: ReactNode; crumbs?: { label: string; href: string }[] };
  /** This page under another query. */
  linkOf: (query: Query) => string;
  /** The filters that its heading and its fields do not show. */
  filters?: ComponentProps<typeof ActiveFilters>["names"];
  /** Controls in place of the range picker. */
  controls?: ReactNode;
  children: ReactNode;
}

/** What every page of a repository shares: its heading, its tabs, its filters, and any warning about its data. */
export function Frame({
  repository,
  section,
  heading,
  linkOf,
  filters = ALL_FILTERS,
  controls,
  children,
}: Props): ReactNode {
  const { status, query, range } = repository;
  const { name } = status;
  const whole = { ...narrow(query, {}), filter: {} };
  const sections = {
    Overview: chartsLink(whole),
    Packages: chartsLink(narrow(query, { package: query.filter.package ?? "", file: undefined })),
    Findings: findingsLink(query, whole.view),
    Commits: commitsLink(query, whole.view),
    Report: reportLink({
      ...whole,
      view: {},
      period: query.period.calendar ? query.period : parsePeriod({}),
    }),
  };
  const tabs = Object.entries(sections).map(([label, href]) => ({
    label,
    href,
    isCurrent: label === section,
  }));
  const above = heading ? [{ label: name, href: sections.Overview }, ...(heading.crumbs ?? [])] : [];
  const hasHistory = status.commits > 0 && status.condition !== "empty";
  return (
    <>
      <PageHeader
        title={heading?.title ?? name}
        crumbs={[
          { label: "Repositories", href: chartsLink({ ...acrossRepositories(repository), filter: {} }) },
          ...above,
        ]}
        subtitle={heading?.subtitle ?? <Source repository={status} />}
      />
      {hasHistory && (
        <div className="-mt-2 flex flex-wrap items-end justify-between gap-x-6 gap-y-3 md:border-b md:border-line print:hidden">
          <Tabs label={name} tabs={tabs} className="h-11 max-md:w-full max-md:border-b max-md:border-line" />
          <div className="flex flex-wrap gap-2 md:pb-2">
            {controls ?? (
              <RangePicker query={query} range={describeRange(query.period, range)} linkOf={linkOf} />
            )}
          </div>
        </div>
      )}
      <ActiveFilters query={query} names={filters} linkOf={linkOf} />
      <Notices repository={status} />
      {hasHistory ? children : <NothingScored repository={status} />}
      <LiveRefresh isBusy={isBusy(status)} isFailing={isRetrying(status)} />
    </>
  );
}
