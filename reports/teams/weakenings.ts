import type { Database } from "@/prisma/store/database";
import { type ConfigChange, weakeningsOf } from "@/reports/linters/config-changes";
import type { Interval } from "@/reports/model/calendar";
import { hasCode, type Part } from "@/reports/model/subject";

export type Weakening = Pick<
  ConfigChange,
  "repository" | "sha" | "time" | "title" | "file" | "summary" | "hiddenFindings"
>;

export interface ReportedWeakenings {
  /** The period's commits that weakened a config, newest first. */
  weakenings: Weakening[];
  /** Those, in or after the period, that took out of its figures something that was enforced then. */
  leftOut: Weakening[];
}

export function toWeakening({
  repository,
  sha,
  time,
  title,
  file,
  summary,
  hiddenFindings,
}: ConfigChange): Weakening {
  return { repository, sha, time, title, file, summary, hiddenFindings };
}

/** A team is not told about the config of a repository in which it has no code left. */
export const concernsTeam = (part: Part): boolean => !part.groups || hasCode(part);

export async function findWeakenings(
  db: Database,
  parts: readonly Part[],
  interval: Interval,
): Promise<ReportedWeakenings> {
  const { weakenings, leftOut } = await weakeningsOf(db, parts.filter(concernsTeam), interval);
  return { weakenings: weakenings.map(toWeakening), leftOut: leftOut.map(toWeakening) };
}
