// One look at a connected organisation, which brings the tracked repositories into line with it.
import { UsageError } from "@/lib/errors";
import { type Forge, type ForgeRepository, ownerOf } from "@/lib/forge/forge";
import { openForge } from "@/lib/forge/open";
import { ForgeError, isRefusedWith, unlessMissing } from "@/lib/forge/refusals";
import { plural } from "@/lib/format";
import { globMatcher, type TextTest } from "@/lib/patterns";
import { type Connection, nextLook } from "@/prisma/store/connections/connections";
import * as members from "@/prisma/store/connections/members";
import type { Database } from "@/prisma/store/database";
import { describeFailure } from "@/prisma/store/failure";

type LeftOut = "fork" | "archived" | "excluded" | "without Go" | "removed";

export interface Look {
  db: Database;
  connection: Connection;
  signal?: AbortSignal;
  /** Is told of each change, in words. */
  onChange(words: string): void;
}

/** A forge works out the languages some time after a push, and GitLab notes activity once an hour. */
const SETTLED_MS = 2 * 3_600_000;

function wantedPaths(connection: Connection): TextTest {
  const [include, exclude] = [connection.include, connection.exclude].map(
    (json) => JSON.parse(json) as string[],
  );
  const [isIncluded, isExcluded] = [
    globMatcher(include!.length > 0 ? include! : ["**"]),
    globMatcher(exclude!),
  ];
  const depth = ownerOf(connection).split("/").length;
  return (path) => {
    const within = path.toLowerCase().split("/").slice(depth).join("/");
    return isIncluded(within) && !isExcluded(within);
  };
}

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
  { db, connection, onChange }: Look,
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

async function reconcile(look: Look): Promise<Map<LeftOut, number>> {
  const { db, connection, signal, onChange } = look;
  const forge = openForge(connection, signal);
  const isWanted = wantedPaths(connection);
  const known = await members.listMembers(db, connection.id);
  const all = await readAll(forge, connection, known);
  // Renames come first, since a new repository may have taken an old name.
  for (const member of known) await followKnown(look, member, all.get(member.forgeId), isWanted);

  const byId = new Map(
    (await members.listMembers(db, connection.id)).map((member) => [member.forgeId, member]),
  );
  async function consider(found: ForgeRepository): Promise<LeftOut | undefined> {
    const member = byId.get(found.forgeId);
    if (member && !member.noGoAt) return member.repositoryId === null ? "removed" : undefined;
    if (found.isFork) return "fork";
    if (found.isArchived) return "archived";
    if (!isWanted(found.path)) return "excluded";
    if (!found.isMostlyGo) {
      if (Number(member?.noGoAt) - Number(found.changedAt) > SETTLED_MS) return "without Go";
      if (!(await forge.hasGo(found))) {
        await members.saveMember(db, connection.id, found, { noGoAt: new Date() });
        return "without Go";
      }
    }
    const name = await members.addMember(db, connection, found);
    if (name) onChange(`Added ${name} (${found.path})`);
  }

  const leftOut = new Map<LeftOut, number>();
  const refusals: string[] = [];
  for (const found of all.values()) {
    signal?.throwIfAborted();
    const reason = await consider(found).catch((error: unknown) => {
      // One that the token may not read must not hold up the others.
      if (!isRefusedWith(error, 403, 404, 451)) throw error;
      refusals.push(error.message);
    });
    if (reason) leftOut.set(reason, (leftOut.get(reason) ?? 0) + 1);
  }
  if (refusals.length === 0) return leftOut;
  throw new UsageError(
    `${plural(refusals.length, "repository", "repositories")} could not be read. ${refusals[0]}`,
  );
}

/** Gives how many were left out, and why. The outcome is stored with the connection, and a failure thrown too. */
export async function lookAtOrganisation(look: Look): Promise<Map<LeftOut, number>> {
  const where = { id: look.connection.id };
  try {
    const leftOut = await reconcile(look);
    await look.db.connection.updateMany({ where, data: { lastLookAt: new Date(), lastError: null } });
    return leftOut;
  } catch (error) {
    look.signal?.throwIfAborted();
    const nextLookAt = error instanceof ForgeError && error.retry instanceof Date ? error.retry : nextLook();
    await look.db.connection.updateMany({ where, data: { lastError: describeFailure(error), nextLookAt } });
    throw error;
  }
}
