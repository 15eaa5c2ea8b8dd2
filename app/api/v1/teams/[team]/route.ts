import { healthReport, weekIn } from "../../../../../reports/teams/request";
import { endpoint } from "../../../_lib/endpoint";
import { WEEK } from "../../../_schemas/teams";

export const GET = endpoint({
  id: "getTeamReport",
  summary: "A team's health report for a week",
  parameters: WEEK,
  answer: async ({ db, query, segment }) =>
    Response.json(await healthReport(db, { kind: "team", name: segment("team") }, weekIn(query))),
});
