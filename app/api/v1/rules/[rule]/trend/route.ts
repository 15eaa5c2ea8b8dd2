import { z } from "zod";
import { ruleReport } from "../../../../../../reports/rules/rule";
import { listEndpoint } from "../../../../_lib/list";
import { moment, RANGE, score, sites } from "../../../../_schemas/common";

export const GET = listEndpoint({
  id: "listRuleTrend",
  summary: "A rule in all repositories at the end of each week (UTC), oldest first",
  description: "The first point is the state that the range starts from.",
  parameters: RANGE,
  item: z.object({ date: moment, score, ...sites }),
  isWhole: true,
  async answer({ db, query, segment }) {
    const { trend } = await ruleReport(db, segment("rule"), query);
    return trend.map((point) => ({ ...point, date: new Date(point.time).toISOString() }));
  },
});
