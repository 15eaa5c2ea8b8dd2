import { requestSync } from "@/prisma/store/repositories/repositories";
import { setupOf } from "@/reports/repository/setup";
import { endpoint } from "@/app/api/_lib/endpoint";
import { RepositorySetup } from "@/app/api/_schemas/settings";

export const POST = endpoint({
  id: "syncRepository",
  summary: "Make a repository due now",
  description: "It answers at once; a worker does the sync. A paused repository is refused.",
  status: 202,
  returns: RepositorySetup,
  answer: async ({ db, segment }) => setupOf(await requestSync(db, segment("name"))),
});
