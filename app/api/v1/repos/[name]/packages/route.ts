import { breakdownOf } from "@/reports/repository/breakdown";
import { openRepository } from "@/reports/repository/open";
import { listEndpoint } from "@/app/api/_lib/list";
import { FILTERS } from "@/app/api/_schemas/common";
import { PackageStanding } from "@/app/api/_schemas/repository";

export const GET = listEndpoint({
  id: "listRepositoryPackages",
  summary: "Packages at the end of the range, most violations first",
  parameters: FILTERS,
  item: PackageStanding,
  answer: async ({ db, query }) => breakdownOf(await openRepository(db, query)).packages,
});
