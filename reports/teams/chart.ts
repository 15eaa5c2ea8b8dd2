import type { Database } from "@/prisma/store/database";
import { chartAcross } from "@/reports/charts/across";
import type { SeriesChart } from "@/reports/charts/series";
import { rangeOfDays } from "@/reports/model/calendar";
import { followParts } from "@/reports/model/parts";
import { periodOf } from "@/reports/model/period";
import type { Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { timeFrameOf } from "./frame";

/** A report's trend, with a point at the end of each week, and the series that the reader has added. */
export async function weeklyChart(db: Database, asked: Query, now = Date.now()): Promise<SeriesChart> {
  const { parts } = await loadSubject(db, asked);
  const { weekEnds: times, interval } = timeFrameOf(parts, asked, now);
  const period = periodOf(rangeOfDays(times[0]! + 1, times.at(-1)! + 1, interval.zone));
  const query = { ...asked, period };
  return chartAcross(db, query, { parts, times, own: followParts(parts, query, times) });
}
