import * as z from "zod";
import { ruleReport } from "@/reports/rules/rule";
import { listEndpoint } from "@/app/api/_lib/list";
import { moment, RANGE, score, sites, TEAM } from "@/app/api/_schemas/common";

export const GET = listEndpoint({
  id: "listRuleTrend",
  summary: "A rule in all repositories at the end of each week, oldest first",
  description: "The first point is the state that the range starts from.",
  parameters: { ...RANGE, ...TEAM },
  item: z.object({ date: moment, score, ...sites }),
  isWhole: true,
  async answer({ db, query }) {
    const { trend } = await ruleReport(db, query);
    return trend.times.flatMap((time, index) => {
      const state = trend.states[index];
      return state ? [{ ...state, date: new Date(time).toISOString() }] : [];
    });
  },
});
