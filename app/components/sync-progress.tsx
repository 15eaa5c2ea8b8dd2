import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import type { RepositoryStatus } from "@/reports/repository/status";

const PHASES: Record<string, string> = {
  waiting: "Waiting for a worker",
  fetching: "Fetching",
  scoring: "Scoring",
  rescoring: "Scoring again",
};

export function SyncProgress({
  repository,
}: {
  repository: Pick<RepositoryStatus, "phase" | "progress">;
}): ReactNode {
  const { done, total } = repository.progress;
  const phase = PHASES[repository.phase] ?? repository.phase;
  const isMeasured = total > 0;
  return (
    <div className="flex flex-wrap items-center gap-x-3 text-[13px] text-muted">
      <div
        role="progressbar"
        aria-label={phase}
        aria-valuenow={isMeasured ? done : undefined}
        aria-valuemax={isMeasured ? total : undefined}
        className={`my-2 h-1.5 w-36 overflow-hidden rounded-full bg-accent/20 ${isMeasured ? "" : "motion-safe:animate-pulse"}`}
      >
        <div
          className="h-full bg-accent transition-[width] duration-700"
          style={{ width: `${isMeasured ? (100 * done) / total : 0}%` }}
        />
      </div>
      {isMeasured ? `${phase}: ${formatCount(done)} of ${plural(total, "commit")}` : `${phase}…`}
    </div>
  );
}
