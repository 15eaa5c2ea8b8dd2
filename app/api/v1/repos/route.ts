import { addRepository } from "../../../../prisma/store/repositories";
import { setupOf } from "../../../../reports/settings";
import { getAccess } from "../../../access";
import { endpoint } from "../../_lib/endpoint";
import { NewRepository, RepositorySetup } from "../../_schemas/settings";

export const POST = endpoint({
  id: "addRepository",
  summary: "Track a repository",
  description: "It is due at once: a worker clones and scores it in the background.",
  body: NewRepository,
  status: 201,
  returns: RepositorySetup,
  answer: async ({ db, body }) => setupOf(await addRepository(db, body, (await getAccess()).urlLimits)),
});
