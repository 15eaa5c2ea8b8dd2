import { addRepository } from "@/prisma/store/repositories/repositories";
import { withUsualPeriod } from "@/reports/model/period";
import { lastYear, repositoryRows } from "@/reports/overview";
import { setupOf } from "@/reports/repository/setup";
import { getAccess } from "@/app/access";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { preset, RANGE, TEAM } from "@/app/api/_schemas/common";
import { Repository } from "@/app/api/_schemas/repository";
import { NewRepository, RepositorySetup } from "@/app/api/_schemas/settings";

export const GET = listEndpoint({
  id: "listRepositories",
  summary: "Every repository with its newest score, by name",
  parameters: {
    ...RANGE,
    ...TEAM,
    range: preset.describe("What `change` and `sparkline` cover; `1y` unless given."),
  },
  item: Repository,
  isWhole: true,
  answer: ({ db, query }) => repositoryRows(db, withUsualPeriod(query, lastYear)),
});

export const POST = endpoint({
  id: "addRepository",
  summary: "Track a repository",
  description: "It is due at once: a worker clones and scores it in the background.",
  body: NewRepository,
  status: 201,
  returns: RepositorySetup,
  answer: async ({ db, body }) => setupOf(await addRepository(db, body, (await getAccess()).urlLimits)),
});
