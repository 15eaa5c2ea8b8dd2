// Which repositories a viewer may see.
import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { type HistoryVersion, historyVersions } from "@/prisma/store/reports/histories";
import {
  type ListedRepository,
  listedRepositories,
  repositoryNamed,
} from "@/prisma/store/reports/repositories";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { repositoryPath } from "./links";
import type { Viewer } from "./query";

/** A repository with the version of the history that its pages show, if it has one yet. */
export interface Tracked {
  repository: ListedRepository;
  version?: HistoryVersion & { reachedTip: boolean };
}

export function maySee({ isAdmin, names }: Viewer, { visibleTo }: ListedRepository): boolean {
  return (
    isAdmin ||
    visibleTo === null ||
    (JSON.parse(visibleTo) as string[]).some((entry) => names.includes(entry))
  );
}

/** The repositories that a viewer may see, sorted by name. Every report starts here or at `namedRepository`. */
export async function visibleRepositories(db: Database, viewer: Viewer): Promise<Tracked[]> {
  const repositories = await listedRepositories(db);
  const versions = await historyVersions(db);
  return repositories
    .filter((repository) => maySee(viewer, repository))
    .map((repository) => ({ repository, version: versions.get(repository.historyId ?? 0) }));
}

export async function namedRepository(
  db: Database,
  viewer: Viewer,
  name: string,
): Promise<Tracked & { repository: Repository }> {
  const repository = await repositoryNamed(db, name);
  if (repository && maySee(viewer, repository)) {
    const id = repository.historyId ?? 0;
    return { repository, version: (await historyVersions(db, id)).get(id) };
  }
  const names = (await visibleRepositories(db, viewer)).map(({ repository }) => repository.name);
  throw unknownName(`There is no repository named "${name}".`, name, names, repositoryPath, {
    label: "All repositories",
    href: "/",
  });
}
