import { DAY } from "@/lib/format";
import { sumOf } from "@/lib/lists";
import { dayAt, type Week } from "@/reports/model/calendar";

/** From worst to best. */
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
  /** The recent weekly decrease of the whole. Negative if it is growing. */
  ratePerWeek: number | null;
  /** YYYY-MM-DD; null if it is done or not converging. */
  projectedFinish: string | null;
}

/** A figure that must come down to a limit by a day. */
interface BurnDown {
  /** Each team's share at the end of each week. The weeks before there was any code are left out. */
  shares: readonly (readonly number[])[];
  limit: number;
  due: string;
  /** When the goal was set, in epoch milliseconds. */
  setAt?: number;
}

/** The number of weeks over which the rate is measured. */
export const RATE_WEEKS = 4;
/** For so long after a goal is set, the rate says little of the work on it. */
const NEW_GOAL_DAYS = 14;
/** A later finish counts as never. */
const FURTHEST_WEEKS = 50 * 52;
const ROUNDING_ERROR = 1e-9;

interface Pace {
  left: number;
  /** Per week. */
  rate: number;
}

/** A team stops contributing once its own share is gone, so its pace says nothing about the others. */
function weeksToLimit(paces: readonly Pace[], limit: number): number {
  const weeksOf = ({ left, rate }: Pace): number => (rate > 0 ? left / rate : Number.MAX_VALUE);
  const working = paces.filter(({ left }) => left > 0).sort((a, b) => weeksOf(a) - weeksOf(b));
  for (const [index, firstToFinish] of working.entries()) {
    const rest = working.slice(index);
    const rate = sumOf(rest, (pace) => pace.rate);
    const weeks = (sumOf(rest, (pace) => pace.left) - limit) / rate;
    if (rate > ROUNDING_ERROR && weeks <= weeksOf(firstToFinish) + ROUNDING_ERROR) return weeks;
  }
  return Infinity;
}

/** Projects from `end`, the moment of the shares' last values. */
function projectFrom({ shares, limit, due }: BurnDown, end: number, today: string, zone: string): Projection {
  const weeks = Math.min(RATE_WEEKS, (shares[0]?.length ?? 0) - 1);
  const paces = shares.map((share): Pace => {
    const left = share.at(-1) ?? 0;
    return { left, rate: weeks > 0 ? (share.at(-1 - weeks)! - left) / weeks : 0 };
  });
  const isDone = sumOf(paces, ({ left }) => left) <= limit + ROUNDING_ERROR;
  const weeksLeft = isDone ? Infinity : weeksToLimit(paces, limit);
  const finish =
    weeksLeft > FURTHEST_WEEKS
      ? null
      : dayAt(end + (Math.ceil(weeksLeft * 7 - ROUNDING_ERROR) - 0.5) * DAY, zone);
  const projectedFinish = finish !== null && finish < today ? today : finish;

  const statusOf = (): MigrationStatus => {
    if (weeks < 0) return "too-early";
    if (isDone) return "done";
    if (due < today) return "overdue";
    if (weeks === 0) return "too-early";
    if (projectedFinish === null) return "not-converging";
    return projectedFinish > due ? "late" : "on-track";
  };
  const status = statusOf();
  return {
    status,
    isAtRisk: status === "overdue" || status === "not-converging" || status === "late",
    ratePerWeek: weeks > 0 ? sumOf(paces, ({ rate }) => rate) : null,
    projectedFinish,
  };
}

/**
 * A week that is not over may still bring its fixes. So it is also projected from the start of that week,
 * with only the week's additions, and the better result is used. Within a week, only a commit or the due
 * date can then change the status.
 */
function projectFairly(burnDown: BurnDown, { start, end, zone }: Week, asOf: number): Projection {
  const today = dayAt(asOf, zone);
  const withWeek = projectFrom(burnDown, end, today, zone);
  if (asOf >= end || (burnDown.shares[0]?.length ?? 0) < 2) return withWeek;
  const shares = burnDown.shares.map((share) => [...share.slice(0, -2), Math.max(...share.slice(-2))]);
  const withoutWeek = projectFrom({ ...burnDown, shares }, start, today, zone);
  const gain = MIGRATION_STATUSES.indexOf(withoutWeek.status) - MIGRATION_STATUSES.indexOf(withWeek.status);
  const isSooner = (withoutWeek.projectedFinish ?? "never") < (withWeek.projectedFinish ?? "never");
  return gain > 0 || (gain === 0 && isSooner) ? withoutWeek : withWeek;
}

/** Where a burn-down is heading at the moment `asOf`, which lies in its last week or ends it. */
export function project(burnDown: BurnDown, week: Week, asOf: number): Projection {
  const projection = projectFairly(burnDown, week, asOf);
  const { setAt = 0, due } = burnDown;
  const judgedFrom = setAt + NEW_GOAL_DAYS * DAY;
  // A goal that is due before then cannot wait to be judged.
  const isNew = setAt <= asOf && asOf < judgedFrom && dayAt(judgedFrom, week.zone) <= due;
  return isNew && projection.isAtRisk ? { ...projection, status: "too-early", isAtRisk: false } : projection;
}
