import type { Database } from "@/prisma/store/database";

export interface Identity {
  user: string;
  isAdmin: boolean;
  /** The entries of a sign-in list that would name them, other than "*". */
  names: string[];
}

export const SESSION_SECONDS = 7 * 24 * 3600;
export const MAX_ATTEMPTS = 10;
export const ATTEMPT_WINDOW_SECONDS = 15 * 60;

export async function createSession(db: Database, id: string, identity: Identity): Promise<void> {
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  await db.session.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  await db.session.create({ data: { id, ...identity, names: JSON.stringify(identity.names), expiresAt } });
}

export async function findSession(db: Database, id: string): Promise<Identity | null> {
  const where = { id, expiresAt: { gt: new Date() } };
  const found = await db.session.findFirst({ where, select: { user: true, isAdmin: true, names: true } });
  return found && { ...found, names: JSON.parse(found.names) as string[] };
}

export async function endSession(db: Database, id: string): Promise<void> {
  await db.session.deleteMany({ where: { id } });
}

/** Checks a password, unless this client has failed too often recently. Null for a wrong one. */
export async function limitAttempts(
  db: Database,
  client: string,
  judge: () => Identity | null,
): Promise<Identity | null | "too-many"> {
  const windowStart = new Date(Date.now() - ATTEMPT_WINDOW_SECONDS * 1000);
  await db.signInAttempt.deleteMany({ where: { at: { lte: windowStart } } });
  // Recorded before it is counted, so that guesses sent all at once, to any process, see each other.
  const { id } = await db.signInAttempt.create({ data: { client, at: new Date() } });
  const outcome = (await db.signInAttempt.count({ where: { client } })) > MAX_ATTEMPTS ? "too-many" : judge();
  if (outcome !== null) await db.signInAttempt.deleteMany({ where: { id } });
  return outcome;
}
