// How many suppressions there are, whose they are, and how their number has moved.

import { DAY } from "@/lib/format";
import { compareText } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { teamKey } from "@/reports/model/ownership/team-name";
import { evenTimes } from "@/reports/model/range";
import { ownsFile } from "@/reports/model/subject";
import type { ChartPoint } from "@/reports/render/chart-data";
import { type FoundException, needsAttention, teamsOfFile } from "./list";
import type { ExceptionSearch } from "./search";
import { readTips } from "./tips";

export const RECENT_DAYS = 90;
const TREND_POINTS = 200;

export interface ExceptionCount {
  name: string;
  total: number;
  withoutReason: number;
}

export interface ExceptionSummary extends Omit<ExceptionCount, "name"> {
  needingAttention: number;
  /** A comment that names several linters, or that several teams own, counts for each. */
  byLinter: ExceptionCount[];
  byTeam: ExceptionCount[];
  /** Their number over time, and its change in the last `RECENT_DAYS`. The history is not kept by rule. */
  trend: { points: ChartPoint[]; change: number } | null;
  /** The repositories whose comments are not all known until their next sync. */
  unread: string[];
}

function countBy(
  found: readonly FoundException[],
  namesOf: (exception: FoundException) => readonly string[],
  keyOf = (name: string): string => name,
): ExceptionCount[] {
  const counts = new Map<string, ExceptionCount>();
  for (const exception of found) {
    for (const name of namesOf(exception)) {
      const key = keyOf(name);
      const count = counts.get(key) ?? { name, total: 0, withoutReason: 0 };
      counts.set(key, count);
      count.total++;
      if (exception.row.reason === undefined) count.withoutReason++;
    }
  }
  return [...counts.values()].sort((a, b) => b.total - a.total || compareText(a.name, b.name));
}

interface Step {
  time: number;
  change: number;
}

/** From the day before the first suppression up to now. */
function trendOf(steps: readonly Step[], now: number): ExceptionSummary["trend"] {
  if (steps.length === 0) return null;
  const start = steps.reduce((first, { time }) => Math.min(first, time), now) - DAY;
  const times = evenTimes({ start, end: now }, TREND_POINTS);
  const changes = times.map(() => 0);
  let recent = 0;
  for (const { time, change } of steps) {
    changes[Math.min(TREND_POINTS, Math.ceil(((time - start) * TREND_POINTS) / (now - start)))]! += change;
    if (time > now - RECENT_DAYS * DAY) recent += change;
  }
  let count = 0;
  return { points: times.map((time, at) => ({ time, values: [(count += changes[at]!)] })), change: recent };
}

export async function summariseExceptions(
  db: Database,
  { query, parts, now, found }: ExceptionSearch,
): Promise<ExceptionSummary> {
  const { rule, linter } = query.filter;
  const { team } = query.subject;
  const tips = await readTips(db, parts);
  const steps = tips.flatMap(({ part, steps = [] }) =>
    steps
      .filter(
        ([, fileId, linters]) => ownsFile(part, fileId) && (!linter || linters.split(",").includes(linter)),
      )
      .map(([seq, , , change]) => ({ time: part.rollup.times[seq] ?? now, change })),
  );
  return {
    total: found.length,
    withoutReason: found.filter(({ row }) => row.reason === undefined).length,
    needingAttention: found.filter(needsAttention).length,
    byLinter: countBy(found, ({ row }) => row.linters ?? []),
    // In one team's files, a co-owner's count would be only a part of what its link opens.
    byTeam: countBy(
      found,
      ({ part, row }) => (team === undefined ? teamsOfFile(part, row.fileId) : [team]),
      teamKey,
    ),
    trend: rule === undefined ? trendOf(steps, now) : null,
    unread: tips.flatMap(({ part, steps }) => (steps ? [] : part.repository.name)),
  };
}
