import { healthReport, weekIn } from "../../../../../reports/teams/request";
import { endpoint } from "../../../_lib/endpoint";
import { TeamReport, WEEK } from "../../../_schemas/teams";

export const GET = endpoint({
  id: "getTeamReport",
  summary: "A team's health report for a week",
  parameters: WEEK,
  returns: TeamReport,
  answer: ({ db, query, segment }) =>
    healthReport(db, { kind: "team", name: segment("team") }, weekIn(query)),
});
