import type { ReactNode } from "react";
import { formatAgo, formatCount, formatDateTime, formatDuration, plural } from "@/lib/format";
import { policyErrorTitle } from "@/lib/policy-error";
import { repositoryPath } from "@/reports/model/links";
import type { Params } from "@/reports/model/parameters";
import { isAtWork, overdueBy, type RepositorySetup, type SettingsReport } from "@/reports/repository/setup";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { Link } from "@/app/components/link";
import { LiveRefresh } from "@/app/components/live-refresh";
import { Pagination } from "@/app/components/pagination";
import { RepositoryActions } from "./repository-actions";

const SHOWN = [
  ["", "All"],
  ["failing", "Failing"],
  ["paused", "Paused"],
] as const;

function formatBytes(bytes: number): string {
  const units = ["kB", "MB", "GB", "TB"];
  const power = Math.min(units.length, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  const size = bytes / 1000 ** power;
  return `${size.toFixed(size < 10 && power > 1 ? 1 : 0)} ${units[power - 1]}`;
}

function nextSync(setup: RepositorySetup, now: number): string {
  const { done, total } = setup.progress;
  if (setup.paused) return setup.pausedAs ? `Paused (${setup.pausedAs})` : "Paused";
  if (setup.phase === "fetching") return "Fetching now";
  if (isAtWork(setup)) return total > 0 ? `Scoring ${formatCount(done)} of ${formatCount(total)}` : "Due now";
  const overdue = overdueBy(setup, now);
  return overdue >= 0 ? "Due now" : `in ${formatDuration(-overdue)}`;
}

function Fact({
  label,
  time,
  children,
}: {
  label: string;
  time?: string | null;
  children: ReactNode;
}): ReactNode {
  return (
    <div>
      <dt className="label">{label}</dt>
      <dd title={time ? formatDateTime(time) : undefined}>{children}</dd>
    </div>
  );
}

function Fault({ title, text }: { title: string; text: string }): ReactNode {
  return (
    <p className="col-span-full rounded-lg bg-bad/8 px-3 py-2 text-[13px] wrap-anywhere whitespace-pre-line">
      <strong className="font-semibold text-bad">{title}</strong> {text}
    </p>
  );
}

function Item({
  setup,
  now,
  openCopy,
}: {
  setup: RepositorySetup;
  now: number;
  openCopy?: string;
}): ReactNode {
  const { name, lastSyncAt, lastError, failures, policyError } = setup;
  const branch = setup.branch ?? setup.trackedBranch;
  const details = [
    branch && `branch ${branch}`,
    setup.team && `team ${setup.team}`,
    `every ${setup.every}`,
    setup.visibleTo && `visible to ${setup.visibleTo.join(", ")}`,
  ];
  return (
    <li
      aria-label={name}
      className="grid grid-cols-1 items-center gap-x-6 gap-y-3 border-t border-line px-4 py-3.5 sm:px-5 lg:grid-cols-[minmax(0,1fr)_22rem_auto]"
    >
      <div>
        <div className="flex flex-wrap items-center gap-x-2">
          <Link href={repositoryPath(name)} className="link font-semibold wrap-anywhere">
            {name}
          </Link>
          {setup.publicBadge && !setup.visibleTo && <span className="badge">public badge</span>}
          {setup.golangci && <span className="badge">golangci-lint</span>}
        </div>
        <p className="text-[13px] wrap-anywhere text-muted">{setup.url}</p>
        <p className="text-[13px] wrap-anywhere text-muted">{details.filter(Boolean).join(" · ")}</p>
        {openCopy && <p className="text-[13px] wrap-anywhere text-warn">{openCopy}</p>}
      </div>
      <dl className="grid grid-cols-[2fr_2fr_1fr] gap-3 tabular-nums">
        <Fact label="Last sync" time={lastSyncAt}>
          {lastSyncAt ? formatAgo(lastSyncAt, now) : "Never"}
        </Fact>
        <Fact label="Next sync" time={setup.nextSyncAt}>
          {nextSync(setup, now)}
        </Fact>
        <Fact label="Disk">{setup.diskBytes > 0 ? formatBytes(setup.diskBytes) : "–"}</Fact>
      </dl>
      <RepositoryActions repository={setup} />
      {lastError && (
        <Fault
          title={`The last ${failures > 1 ? `${failures} syncs` : "sync"} failed${setup.paused ? ", and it is not tried again while it is paused" : ""}.`}
          text={lastError}
        />
      )}
      {policyError && <Fault title={`${policyErrorTitle(policyError)}.`} text={policyError} />}
    </li>
  );
}

export function RepositoryList({ report, params }: { report: SettingsReport; params: Params }): ReactNode {
  const { now, totals, repositories, lacksWorker, openCopies } = report;
  const facts = [
    plural(totals.repositories, "repository", "repositories"),
    totals.failing > 0 && `${formatCount(totals.failing)} failing`,
    totals.diskBytes > 0 && `${formatBytes(totals.diskBytes)} of clones on disk`,
  ];
  const filters = (
    <FilterForm label="Filter the repositories">
      <SearchField name="q" label="Name, URL or team" value={String(params.q ?? "")} />
      <Select name="show" label="Show" value={String(params.show ?? "")} options={SHOWN} />
    </FilterForm>
  );
  const isChanging = repositories.items.some((setup) => isAtWork(setup) || overdueBy(setup, now) >= 0);
  return (
    <Card
      flush
      id="repositories"
      title="Repositories"
      hint={facts.filter(Boolean).join(" · ")}
      action={totals.repositories > 0 && filters}
    >
      {repositories.total === 0 ? (
        <p className="px-4 pb-5 text-muted sm:px-5">
          {totals.repositories === 0
            ? "Nothing is tracked yet. Add a repository above."
            : "No repository matches the filter."}
        </p>
      ) : (
        <ul>
          {repositories.items.map((setup) => (
            <Item key={setup.id} setup={setup} now={now} openCopy={openCopies.get(setup.name)} />
          ))}
        </ul>
      )}
      <Pagination paging={repositories} path="/settings" query={params} anchor="repositories" />
      <LiveRefresh isBusy={isChanging && !lacksWorker} isFailing={lacksWorker || totals.failing > 0} />
    </Card>
  );
}
