import { DAY } from "@/lib/format";
import { dayAt } from "@/reports/model/calendar";

export const MIGRATION_STATUSES = [
  "overdue",
  "not-converging",
  "late",
  "too-early",
  "on-track",
  "done",
] as const;
export type MigrationStatus = (typeof MIGRATION_STATUSES)[number];

export interface Projection {
  status: MigrationStatus;
  isAtRisk: boolean;
  /** How many fewer there are each week, lately; below zero, they are growing. */
  ratePerWeek: number | null;
  /** YYYY-MM-DD; null where it is done or not converging. */
  projectedFinish: string | null;
}

/** The weeks from which the rate is taken. */
export const RATE_WEEKS = 4;
/** A finish further off than this is no plan, and its date would mean nothing. */
const FURTHEST_WEEKS = 50 * 52;

/** Where a burn-down is heading. `remaining` holds the end of each week up to `end`, and null before it began. */
export function project(
  remaining: readonly (number | null)[],
  due: string,
  end: number,
  zone: string,
): Projection {
  const recent = remaining.slice(-1 - RATE_WEEKS).filter((count) => count !== null);
  const now = recent.at(-1) ?? 0;
  const ratePerWeek = recent.length > 1 ? ((recent[0] ?? 0) - now) / (recent.length - 1) : null;
  const weeksLeft = now > 0 && ratePerWeek !== null && ratePerWeek > 0 ? now / ratePerWeek : Infinity;
  const projectedFinish =
    weeksLeft > FURTHEST_WEEKS ? null : dayAt(end + (Math.ceil(weeksLeft * 7) - 0.5) * DAY, zone);

  const statusOf = (): MigrationStatus => {
    if (recent.length === 0) return "too-early";
    if (now === 0) return "done";
    if (due < dayAt(end, zone)) return "overdue";
    if (ratePerWeek === null) return "too-early";
    if (projectedFinish === null) return "not-converging";
    return projectedFinish > due ? "late" : "on-track";
  };
  const status = statusOf();
  const isAtRisk = status === "overdue" || status === "not-converging" || status === "late";
  return { status, isAtRisk, ratePerWeek, projectedFinish };
}
