/** What a connection does to the repositories that it follows. */
import type { RepositoryRef } from "@/lib/forge/forge";
import type { ConnectedRepository as Member } from "@/prisma/generated/sqlite/client";
import type { Database } from "@/prisma/store/database";
import { editRepository, trackRepository } from "@/prisma/store/repositories/repositories";
import { findTracking } from "@/prisma/store/repositories/twins";
import type { Connection } from "./connections";

export type { Member };
export type PauseReason = "archived" | "gone" | "excluded";

/** Made from the connection's own address, so that no reply can lead git to another host. */
export const cloneUrlOf = ({ forgeUrl }: Connection, path: string): string => `${forgeUrl}/${path}.git`;

export function listMembers(db: Database, connectionId: number): Promise<Member[]> {
  return db.connectedRepository.findMany({ where: { connectionId } });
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

/** Tracks it, or takes over the repository that tracks it already. Gives its name if it is new. */
export async function addMember(
  db: Database,
  connection: Connection,
  found: RepositoryRef,
): Promise<string | undefined> {
  const { repository, isNew } = await trackRepository(db, {
    url: cloneUrlOf(connection, found.path),
    visibleTo: JSON.parse(connection.visibleTo ?? "null") as string[] | null,
  });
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

/** Takes one that was removed back, once an admin has added it by hand. */
export async function readmitMember(
  db: Database,
  connection: Connection,
  found: RepositoryRef,
): Promise<void> {
  const [repository] = await findTracking(db, cloneUrlOf(connection, found.path), null);
  if (repository) await saveMember(db, connection.id, found, { repositoryId: repository.id, pausedAs: null });
}

/** Changes only the path in its URL: its name is in links, and an admin may have chosen SSH. */
export async function renameMember(db: Database, member: Member, path: string): Promise<void> {
  const repository =
    member.repositoryId && (await db.repository.findUnique({ where: { id: member.repositoryId } }));
  const [, address = "", suffix = ""] = (repository && /^(.*?)(\.git)?$/.exec(repository.url)) || [];
  if (repository && address.toLowerCase().endsWith(member.path.toLowerCase())) {
    const url = address.slice(0, -member.path.length) + path + suffix;
    await db.repository.updateMany({
      where: { id: repository.id },
      data: { url, nextSyncAt: new Date(), failures: 0 },
    });
  }
  await saveMember(db, member.connectionId, { forgeId: member.forgeId, path }, {});
}

/**
 * Pauses it or, with no reason, resumes it, and tells whether it did. It acts once for each change on the
 * forge, and never ends a pause of an admin's, so that an admin has the last word.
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
