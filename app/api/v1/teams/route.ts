import { teamComparison, weekIn } from "../../../../reports/teams/request";
import { endpoint } from "../../_lib/endpoint";
import { TeamComparison, WEEK } from "../../_schemas/teams";

export const GET = endpoint({
  id: "compareTeams",
  summary: "The organisation and each of its teams in a week",
  parameters: WEEK,
  returns: TeamComparison,
  answer: ({ db, query }) => teamComparison(db, weekIn(query)),
});
