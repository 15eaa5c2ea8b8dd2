import { openRepository } from "../../../../../../reports/repository/open";
import { trendPoints } from "../../../../../../reports/repository/trend";
import { listEndpoint } from "../../../../_lib/list";
import { FILTERS } from "../../../../_schemas/common";
import { Point } from "../../../../_schemas/repository";

export const GET = listEndpoint({
  id: "listTrend",
  summary: "A point for every commit of the range, oldest first",
  parameters: FILTERS,
  item: Point,
  isWhole: true,
  answer: async ({ db, query }) => trendPoints(await openRepository(db, query)),
});
