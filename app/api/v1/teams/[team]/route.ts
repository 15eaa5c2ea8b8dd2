import { healthReport } from "@/reports/teams/report";
import { endpoint } from "@/app/api/_lib/endpoint";
import { PERIOD, TeamReport } from "@/app/api/_schemas/teams";

export const GET = endpoint({
  id: "getTeamReport",
  summary: "A team's health report for a period",
  parameters: PERIOD,
  returns: TeamReport,
  answer: ({ db, query }) => healthReport(db, query),
});
