// Tells commits that have landed from commits that were only scored anew.
import { createHash } from "node:crypto";
import type { ListedRepository } from "@/prisma/store/reports/repositories";
import { oncePer } from "@/reports/model/cache";
import type { Rollup } from "@/reports/model/rollup";
import type { Part } from "@/reports/model/subject";

/** How a repository stood at one look. */
export interface Mark {
  /** While this stays, its history has merely grown, under the same policy. */
  scoring: string;
  commits: number;
  /** False while that scoring may not have reached the tip, so that more commits need not be new ones. */
  isComplete: boolean;
}

export const shortHash = (value: unknown): string =>
  createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 16);

const policyHash = oncePer(({ policy }: Rollup) => shortHash(policy));

/** Whether it was between syncs all the while that its history was read. `after` is its row, read again. */
function wasAtRest(before: ListedRepository, after: ListedRepository | undefined): boolean {
  return (
    before.lastSyncAt?.getTime() === after?.lastSyncAt?.getTime() &&
    [before, after].every((row) => row?.phase === "idle" && row.lastError === null)
  );
}

export function markOf(
  { repository, rollup }: Part,
  old: Mark | undefined,
  after: ListedRepository | undefined,
): Mark {
  const { id, epoch, commits } = rollup.version;
  const scoring = shortHash([id, epoch, policyHash(rollup), repository.team]);
  return {
    scoring,
    commits,
    isComplete: (old?.scoring === scoring && old.isComplete) || wasAtRest(repository, after),
  };
}

/** Whether all that differs between two marks is commits that have landed. */
export function hasOnlyGrown(old: Mark | undefined, mark: Mark | undefined): boolean {
  return (
    old !== undefined && old.scoring === mark?.scoring && (old.isComplete || old.commits === mark.commits)
  );
}
