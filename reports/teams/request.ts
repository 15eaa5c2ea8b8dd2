import { BadParameter, UsageError } from "../../lib/errors";
import type { Database } from "../../prisma/store/database";
import { configuredZone, parseWeek, type Week } from "../model/calendar";
import { oneValue, type Query } from "../model/parameters";
import { estateOf, ORGANISATION, type Scope } from "../model/subject";
import { compareTeams, type Overview, usualWeek } from "./overview";
import { type Report, reportOn } from "./report";
import { loadHoldings } from "./stored-rollups";

/** The week that a URL asks for, if it does. */
export function weekIn(query: Query): Week | undefined {
  const text = oneValue(query, "week");
  const zone = configuredZone();
  try {
    return text === undefined ? undefined : parseWeek(text, zone);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new BadParameter("week", `is wrong. ${error.message.replace(/\.$/, "")}`);
  }
}

export async function teamComparison(
  db: Database,
  week: Week | undefined,
  now = Date.now(),
): Promise<Overview> {
  const estate = estateOf(await loadHoldings(db), ORGANISATION);
  return compareTeams(estate, week ?? usualWeek(estate, now, configuredZone()), now);
}

export async function healthReport(
  db: Database,
  scope: Scope,
  week: Week | undefined,
  now = Date.now(),
): Promise<Report> {
  const estate = estateOf(await loadHoldings(db), scope);
  return reportOn(db, estate, week ?? usualWeek(estate, now, configuredZone()), now);
}
