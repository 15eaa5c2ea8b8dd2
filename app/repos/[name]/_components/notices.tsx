import type { ReactNode } from "react";
import { formatAgo, formatCount, formatDateTime } from "@/lib/format";
import { policyErrorTitle } from "@/lib/policy-error";
import { isBusy, type RepositoryStatus } from "@/reports/repository/status";
import { EmptyState } from "@/app/components/empty-state";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { SyncProgress } from "@/app/components/sync-progress";

interface Props {
  repository: RepositoryStatus;
}

const SETTINGS = (
  <Link href="/settings" className="text-link">
    settings
  </Link>
);

/** All that a reader should know before trusting the numbers. */
export function Notices({ repository }: Props): ReactNode {
  const { lastError, lastSyncAt, policyError, condition, phase, commits, isPartial } = repository;
  return (
    <>
      {lastError && (
        <Notice tone="error" title="The last sync failed">
          <p className="whitespace-pre-wrap">{lastError}</p>
          <p>
            {lastSyncAt && `This data is from ${formatDateTime(lastSyncAt)}, ${formatAgo(lastSyncAt)}. `}
            An admin can change its URL or branch, or try again now, in {SETTINGS}.
          </p>
        </Notice>
      )}
      {policyError && (
        <Notice tone="warning" title={policyErrorTitle(policyError)}>
          <p className="font-mono text-xs leading-5 whitespace-pre-wrap">{policyError}</p>
        </Notice>
      )}
      {condition === "shallow" && (
        <Notice tone="warning" title="This is a shallow clone">
          The history starts where the clone was cut, and older findings count as introduced there. Track the
          remote’s URL, or run <code>git fetch --unshallow</code> in the clone, to see all of it.
        </Notice>
      )}
      {condition === "no-go" && (
        <Notice title="There is no Go code to check on this branch">
          Files in vendor and testdata folders, generated files and those that the policy excludes do not
          count.
        </Notice>
      )}
      {commits > 0 && isPartial && (
        <Notice tone="warning" title="These numbers are from an old commit">
          Scoring has only reached commit {formatCount(commits)} of the history
          {repository.paused && ", and syncing is paused"}. Until it finishes, the repository has no badge and
          is not included in totals.
        </Notice>
      )}
      {commits > 0 && (phase === "scoring" || phase === "rescoring") && (
        <Notice
          title={
            phase === "scoring"
              ? "This page fills as commits are scored"
              : "The history is being scored again. These charts stay until the new ones are complete"
          }
        >
          <SyncProgress repository={repository} />
        </Notice>
      )}
    </>
  );
}

export function NothingScored({ repository }: Props): ReactNode {
  if (isBusy(repository)) {
    return (
      <EmptyState title="Its history is on the way" actions={<SyncProgress repository={repository} />}>
        The charts appear here as soon as the first commits are scored.
        {repository.phase === "waiting" && (
          <>
            {" "}
            If nothing happens, no worker is running: start <code>idiometer worker</code>.
          </>
        )}
      </EmptyState>
    );
  }
  if (repository.condition === "empty") {
    return (
      <EmptyState title="This repository is empty">
        It has no commits yet. Push one, and the next sync scores it.
      </EmptyState>
    );
  }
  return (
    <EmptyState title="Nothing has been scored yet">
      {repository.paused ? "Syncing is paused. An admin can resume it" : "An admin can start a sync"} in{" "}
      {SETTINGS}.
    </EmptyState>
  );
}
