import { listedRepositories } from "@/prisma/store/reports/repositories";
import { setupOf } from "@/reports/repository/setup";
import { listEndpoint } from "@/app/api/_lib/list";
import { RepositorySetup } from "@/app/api/_schemas/settings";

export const GET = listEndpoint({
  id: "listRepositorySettings",
  summary: "Every repository's settings and the state of its sync, for admins",
  item: RepositorySetup,
  answer: async ({ db }) => (await listedRepositories(db)).map(setupOf),
});
