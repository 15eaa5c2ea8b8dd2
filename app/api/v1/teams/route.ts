import { teamComparison } from "@/reports/teams/comparison";
import { endpoint } from "@/app/api/_lib/endpoint";
import { PERIOD, TeamComparison } from "@/app/api/_schemas/teams";

export const GET = endpoint({
  id: "compareTeams",
  summary: "The organisation and each of its teams in a period",
  parameters: PERIOD,
  returns: TeamComparison,
  answer: ({ db, query }) => teamComparison(db, query),
});
