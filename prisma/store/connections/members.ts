/** What a connection does to the repositories that it follows. */
import { FieldError } from "@/lib/errors";
import { pathOnForge, type RepositoryRef } from "@/lib/forge/forge";
import { repositoryKey } from "@/lib/git-url";
import type { ConnectedRepository as Member } from "@/prisma/generated/sqlite/client";
import type { Database } from "@/prisma/store/database";
import { editRepository, type Repository, trackRepository } from "@/prisma/store/repositories/repositories";
import { withSameSource } from "@/prisma/store/repositories/twins";
import type { Connection } from "./connections";

export type { Member };
export type PauseReason = "archived" | "gone" | "excluded";

/** Made from the connection's own address, so that no reply from the forge can send git to another host. */
export const cloneUrlOf = ({ forgeUrl }: Connection, path: string): string => `${forgeUrl}/${path}.git`;

export function listMembers(db: Database, connectionId: number): Promise<Member[]> {
  return db.connectedRepository.findMany({ where: { connectionId } });
}

export function findMemberRepository(
  db: Database,
  connectionId: number,
  forgeId: string,
): Promise<Repository | null> {
  return db.repository.findFirst({ where: { connections: { some: { connectionId, forgeId } } } });
}

export async function saveMember(
  db: Database,
  connectionId: number,
  { forgeId, path }: RepositoryRef,
  data: Partial<Member>,
): Promise<void> {
  await db.connectedRepository.upsert({
    where: { connectionId_forgeId: { connectionId, forgeId } },
    create: { connectionId, forgeId, path, ...data },
    update: { path, ...data },
  });
}

/** The repository that tracks it on any branch: the one on the default branch, if there are several. */
async function findTracked(
  db: Database,
  connection: Connection,
  path: string,
): Promise<Repository | undefined> {
  const copies = await withSameSource(db, cloneUrlOf(connection, path));
  return copies.find(({ branch }) => branch === null) ?? copies[0];
}

/** Tracks it, or takes over the repository that tracks it already. Gives its name if it is new. */
export async function addMember(
  db: Database,
  connection: Connection,
  found: RepositoryRef,
): Promise<string | undefined> {
  const tracked = await findTracked(db, connection, found.path);
  // The store gives a new repository its connection's limit.
  const { repository, isNew } = tracked
    ? { repository: tracked, isNew: false }
    : await trackRepository(db, { url: cloneUrlOf(connection, found.path) });
  // One that was deleted and made again has a new id.
  const former = {
    connectionId: connection.id,
    repositoryId: repository.id,
    forgeId: { not: found.forgeId },
  };
  const pausedAs = (await db.connectedRepository.findFirst({ where: former }))?.pausedAs ?? null;
  await saveMember(db, connection.id, found, { repositoryId: repository.id, noGoAt: null, pausedAs });
  await db.connectedRepository.deleteMany({ where: former });
  if (pausedAs)
    await setPause(
      db,
      { ...found, connectionId: connection.id, repositoryId: repository.id, pausedAs },
      null,
    );
  return isNew ? repository.name : undefined;
}

/** Makes a removed repository a member again, once an admin has added it by hand. */
export async function readmitMember(
  db: Database,
  connection: Connection,
  found: RepositoryRef,
): Promise<void> {
  const repository = await findTracked(db, connection, found.path);
  if (repository) await saveMember(db, connection.id, found, { repositoryId: repository.id, pausedAs: null });
}

/** Repositories on this forge that are not this connection's, by their path in lower case. */
export async function listNonMembers(
  db: Database,
  connection: Connection,
): Promise<(Pick<Repository, "id" | "url" | "pausedAs"> & { path: string })[]> {
  const rows = await db.repository.findMany({
    where: { connections: { none: { connectionId: connection.id } } },
    select: { id: true, url: true, pausedAs: true },
  });
  return rows.flatMap((row) => {
    const path = pathOnForge(connection, row.url)?.toLowerCase();
    return path ? { ...row, path } : [];
  });
}

/** Takes over the pause that a former connection left, so that it ends when its reason does. */
export async function takeOverPause(
  db: Database,
  connection: Connection,
  found: RepositoryRef,
  { id, pausedAs }: Pick<Repository, "id" | "pausedAs">,
): Promise<void> {
  await saveMember(db, connection.id, found, { repositoryId: id, noGoAt: null, pausedAs });
  await db.repository.updateMany({ where: { id }, data: { pausedAs: null } });
}

/** Changes only the path in the URL: the name is in links, and an admin may have chosen SSH. */
export async function changePath(
  db: Database,
  { id, url }: Pick<Repository, "id" | "url">,
  from: string,
  to: string,
): Promise<void> {
  const [, address = "", suffix = ""] = /^(.*?)(\.git)?$/.exec(url) ?? [];
  if (!address.toLowerCase().endsWith(from.toLowerCase())) return;
  const data = { url: address.slice(0, -from.length) + to + suffix, nextSyncAt: new Date(), failures: 0 };
  await db.repository.updateMany({ where: { id }, data });
}

export async function renameMember(db: Database, member: Member, path: string): Promise<void> {
  const repository =
    member.repositoryId && (await db.repository.findUnique({ where: { id: member.repositoryId } }));
  if (repository) await changePath(db, repository, member.path, path);
  await saveMember(db, member.connectionId, { forgeId: member.forgeId, path }, {});
}

/** Its members, and the repositories that track other branches of those. */
export async function listCoveredRepositories(
  db: Database,
  connectionId: number,
): Promise<Pick<Repository, "id" | "visibleTo">[]> {
  const rows = await db.repository.findMany({
    select: {
      id: true,
      url: true,
      visibleTo: true,
      connections: { where: { connectionId }, select: { path: true } },
    },
  });
  const keyOf = ({ url }: { url: string }): string => repositoryKey(url) ?? url;
  const sources = new Set(rows.filter(({ connections }) => connections.length > 0).map(keyOf));
  return rows.filter((row) => sources.has(keyOf(row)));
}

/** Gives the connection's limit to those of its repositories that everyone sees, so it never widens a limit. */
export async function applyLimit(db: Database, { id, url, visibleTo }: Connection): Promise<number> {
  if (visibleTo === null)
    throw new FieldError("visibleTo", `The connection to ${url} has no limit to apply.`);
  const open = (await listCoveredRepositories(db, id)).filter((row) => row.visibleTo === null);
  const where = { id: { in: open.map((row) => row.id) }, visibleTo: null };
  return (await db.repository.updateMany({ where, data: { visibleTo } })).count;
}

/**
 * Pauses it or, with no reason, resumes it, and tells whether it did. It acts once for each change on the
 * forge, and never ends an admin's pause, so that an admin's choice stands.
 */
export async function setPause(
  db: Database,
  member: Omit<Member, "noGoAt">,
  reason: PauseReason | null,
): Promise<boolean> {
  if (member.pausedAs === reason || member.repositoryId === null) return false;
  const repository = await db.repository.findUnique({ where: { id: member.repositoryId } });
  if (!repository || (repository.paused && member.pausedAs === null)) return false;
  const paused = reason !== null;
  await editRepository(db, repository.name, { paused });
  await saveMember(db, member.connectionId, member, { pausedAs: reason });
  return paused !== repository.paused;
}
