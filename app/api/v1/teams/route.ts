import { teamComparison, weekIn } from "../../../../reports/teams/request";
import { endpoint } from "../../_lib/endpoint";
import { WEEK } from "../../_schemas/teams";

export const GET = endpoint({
  id: "compareTeams",
  summary: "The organisation and each of its teams in a week",
  parameters: WEEK,
  answer: async ({ db, query }) => Response.json(await teamComparison(db, weekIn(query))),
});
