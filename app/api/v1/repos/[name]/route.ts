import { editRepository, removeRepository } from "@/prisma/store/repositories/repositories";
import { withUsualPeriod } from "@/reports/model/period";
import { lastYear, type RepositoryRow, repositoryRows } from "@/reports/overview";
import { setupOf } from "@/reports/repository/setup";
import { getAccess } from "@/app/access";
import { endpoint } from "@/app/api/_lib/endpoint";
import { Repository } from "@/app/api/_schemas/repository";
import { RepositoryChanges, RepositoryRemoval, RepositorySetup } from "@/app/api/_schemas/settings";

export const GET = endpoint({
  id: "getRepository",
  summary: "One repository, as in the list",
  returns: Repository,
  answer: async ({ db, query }) =>
    (await repositoryRows(db, withUsualPeriod(query, lastYear)))[0] as RepositoryRow,
});

export const PATCH = endpoint({
  id: "editRepository",
  summary: "Change a repository's settings, or pause or resume it",
  description: "Fields that are left out stay as they are. A new URL or branch makes it due at once.",
  body: RepositoryChanges,
  returns: RepositorySetup,
  answer: async ({ db, segment, body }) =>
    setupOf(await editRepository(db, segment("name"), body, (await getAccess()).urlLimits)),
});

export const DELETE = endpoint({
  id: "removeRepository",
  summary: "Stop tracking a repository, and delete its history and its clone",
  body: RepositoryRemoval,
  status: 204,
  async answer({ db, segment, body }) {
    await removeRepository(db, segment("name"), body?.expected);
  },
});
