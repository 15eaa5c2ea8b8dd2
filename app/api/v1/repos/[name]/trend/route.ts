import { openRepository } from "@/reports/repository/open";
import { trendPoints } from "@/reports/repository/trend";
import { listEndpoint } from "@/app/api/_lib/list";
import { FILTERS } from "@/app/api/_schemas/common";
import { Point } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listTrend",
  summary: "A point for every commit of the range, oldest first",
  parameters: FILTERS,
  item: Point,
  isWhole: true,
  answer: async ({ db, query }) => trendPoints(await openRepository(db, query)),
});
