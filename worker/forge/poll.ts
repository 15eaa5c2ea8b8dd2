// One poll of a connected organisation, which brings the tracked repositories into line with it.
import { UsageError } from "@/lib/errors";
import { type Forge, type ForgeRepository, ownerOf } from "@/lib/forge/forge";
import { openForge } from "@/lib/forge/open";
import type { LeftOutReason, PollResult } from "@/lib/forge/poll-result";
import { ForgeError, isRefusedWith, unlessMissing } from "@/lib/forge/refusals";
import { tokenFor } from "@/lib/forge/tokens";
import { plural } from "@/lib/format";
import type { TextTest } from "@/lib/patterns";
import { type Connection, nextPollTime, savePollOutcome } from "@/prisma/store/connections/connections";
import { wantedPaths } from "@/prisma/store/connections/globs";
import * as members from "@/prisma/store/connections/members";
import type { Database } from "@/prisma/store/database";
import { describeFailure } from "@/prisma/store/failure";

interface Poll {
  db: Database;
  connection: Connection;
  signal?: AbortSignal;
  /** Called with a sentence for each change. */
  onChange(message: string): void;
}

/** A forge works out the languages some time after a push, and GitLab notes activity once an hour. */
const SETTLED_MS = 2 * 3_600_000;

/** The token may not read this one repository. */
const isUnreadable = (error: unknown): error is ForgeError => isRefusedWith(error, 403, 404, 451);

/** All that the organisation holds. A list can skip some, so each tracked one that it lacks is asked for. */
async function readAll(
  forge: Forge,
  connection: Connection,
  known: members.Member[],
): Promise<Map<string, ForgeRepository>> {
  const found = new Map<string, ForgeRepository>();
  for await (const page of forge.repositories()) for (const each of page) found.set(each.forgeId, each);
  const active = known.filter(({ repositoryId, pausedAs }) => repositoryId !== null && pausedAs !== "gone");
  for (const member of active.filter(({ forgeId }) => !found.has(forgeId))) {
    const alone = await forge.repository(member).catch(unlessMissing);
    const isInside = alone?.path.toLowerCase().startsWith(`${ownerOf(connection)}/`);
    if (isInside && alone?.forgeId === member.forgeId) found.set(alone.forgeId, alone);
  }
  if (active.length > 1 && found.size === 0) {
    throw new UsageError(
      `The forge shows none of the ${active.length} tracked repositories, so nothing was paused. Check that the token may see them.`,
    );
  }
  return found;
}

async function followKnown(
  { db, connection, onChange }: Poll,
  member: members.Member,
  found: ForgeRepository | undefined,
  isWanted: TextTest,
): Promise<void> {
  const path = found?.path ?? member.path;
  if (path !== member.path) {
    await members.renameMember(db, member, path);
    if (member.repositoryId !== null) onChange(`Renamed ${member.path} to ${path}`);
  }
  if (found && member.repositoryId === null && !member.noGoAt)
    await members.readmitMember(db, connection, found);
  const reason = !found ? "gone" : found.isArchived ? "archived" : isWanted(path) ? null : "excluded";
  if (await members.setPause(db, { ...member, path }, reason))
    onChange(reason ? `Paused ${path}: it is ${reason}` : `Resumed ${path}`);
}

/**
 * A repository that was added by hand may have been renamed since, and would then be added a second time,
 * without its limit. So the forge is asked where each tracked path that it did not list leads now.
 */
async function followOtherRenames(
  { db, connection, onChange }: Poll,
  forge: Forge,
  all: Map<string, ForgeRepository>,
): Promise<void> {
  const listed = new Set([...all.values()].map(({ path }) => path.toLowerCase()));
  for (const repository of await members.listNonMembers(db, connection)) {
    const { path } = repository;
    if (listed.has(path)) continue;
    const moved = await forge.repositoryAt(path).catch((error: unknown) => {
      if (!isUnreadable(error)) throw error;
    });
    if (!moved || !all.has(moved.forgeId)) continue;
    await members.changePath(db, repository, path, moved.path);
    onChange(`Renamed ${path} to ${moved.path}`);
  }
}

async function takeOverPauses({ db, connection }: Poll, all: Map<string, ForgeRepository>): Promise<void> {
  for (const repository of await members.listNonMembers(db, connection)) {
    const found =
      repository.pausedAs && [...all.values()].find(({ path }) => path.toLowerCase() === repository.path);
    if (found) await members.takeOverPause(db, connection, found, repository);
  }
}

async function reconcile(poll: Poll): Promise<PollResult["leftOut"]> {
  const { db, connection, signal, onChange } = poll;
  const forge = openForge(connection, signal);
  const isWanted = wantedPaths(connection);
  const all = await readAll(forge, connection, await members.listMembers(db, connection.id));
  await takeOverPauses(poll, all);
  // Renames come first, since a new repository may have taken an old name.
  const known = await members.listMembers(db, connection.id);
  for (const member of known) await followKnown(poll, member, all.get(member.forgeId), isWanted);

  const byId = new Map(
    (await members.listMembers(db, connection.id)).map((member) => [member.forgeId, member]),
  );
  async function consider(found: ForgeRepository): Promise<LeftOutReason | "new" | "tracked"> {
    const member = byId.get(found.forgeId);
    if (member && !member.noGoAt) return member.repositoryId === null ? "removed" : "tracked";
    if (found.isFork) return "fork";
    if (found.isArchived) return "archived";
    if (!isWanted(found.path)) return "excluded";
    if (!found.isMostlyGo) {
      if (Number(member?.noGoAt) - Number(found.changedAt) > SETTLED_MS) return "without Go";
      const hasGo = await forge.hasGo(found);
      // Not remembered: GitLab starts to detect a project's languages only when it is first asked for them.
      if (hasGo === undefined) return "with no language detected yet";
      if (!hasGo) {
        await members.saveMember(db, connection.id, found, { noGoAt: new Date() });
        return "without Go";
      }
    }
    return "new";
  }

  const leftOut: PollResult["leftOut"] = {};
  const refusals: string[] = [];
  // This costs requests, so it is done only after a rename, which other branches must follow, or before an addition.
  let hasFollowedRenames = known.some(({ forgeId, path }) => (all.get(forgeId)?.path ?? path) !== path);
  if (hasFollowedRenames) await followOtherRenames(poll, forge, all);
  for (const found of all.values()) {
    signal?.throwIfAborted();
    const outcome = await consider(found).catch((error: unknown) => {
      // One that the token may not read must not hold up the others.
      if (!isUnreadable(error)) throw error;
      refusals.push(error.message);
    });
    if (outcome === "new") {
      if (!hasFollowedRenames) await followOtherRenames(poll, forge, all);
      hasFollowedRenames = true;
      const name = await members.addMember(db, connection, found);
      if (name) onChange(`Added ${name} (${found.path})`);
    } else if (outcome && outcome !== "tracked") leftOut[outcome] = (leftOut[outcome] ?? 0) + 1;
  }
  if (refusals.length === 0) return leftOut;
  throw new UsageError(
    `${plural(refusals.length, "repository", "repositories")} could not be read. ${refusals[0]}`,
  );
}

/** The outcome is stored with the connection. A failure is also thrown. */
export async function pollOrganisation(poll: Poll): Promise<void> {
  const { db, connection, signal } = poll;
  try {
    const leftOut = await reconcile(poll);
    const isAnonymous = !(await tokenFor(new URL(connection.url)));
    await savePollOutcome(db, connection.id, { leftOut, isAnonymous });
  } catch (error) {
    signal?.throwIfAborted();
    const retryAt = error instanceof ForgeError && error.retry instanceof Date ? error.retry : nextPollTime();
    await savePollOutcome(db, connection.id, { error: describeFailure(error), retryAt });
    throw error;
  }
}
