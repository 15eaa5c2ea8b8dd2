import type { Database } from "../database";
import { hashSecret, randomSecret } from "./secrets";
import type { Identity } from "./sessions";
import { UsageError } from "../../../lib/errors";

export type Role = "viewer" | "admin";

export interface ApiTokenSummary {
  name: string;
  role: Role;
  createdAt: Date;
  lastUsedAt: Date | null;
}

/** Lets secret scanners, and people, recognise a token. */
const PREFIX = "idiometer_";
const USE_NOTED_EVERY_MS = 3600_000;

/** Gives the token, which cannot be read again. */
export async function createApiToken(db: Database, name: string, role: Role): Promise<string> {
  if (!/^[a-z\d][\w.-]{0,63}$/i.test(name)) {
    throw new UsageError('A token\'s name is up to 64 letters, digits, ".", "_" and "-", such as "grafana".');
  }
  const token = PREFIX + randomSecret();
  try {
    await db.apiToken.create({ data: { name, hash: hashSecret(token), isAdmin: role === "admin" } });
  } catch (error) {
    if ((error as { code?: string }).code !== "P2002") throw error;
    throw new UsageError(`A token named "${name}" exists already. Revoke it, or choose another name.`);
  }
  return token;
}

export async function listApiTokens(db: Database): Promise<ApiTokenSummary[]> {
  const tokens = await db.apiToken.findMany({ orderBy: { createdAt: "asc" } });
  return tokens.map(({ name, isAdmin, createdAt, lastUsedAt }) => ({
    name,
    role: isAdmin ? "admin" : "viewer",
    createdAt,
    lastUsedAt,
  }));
}

/** False if there was no such token. */
export async function revokeApiToken(db: Database, name: string): Promise<boolean> {
  return (await db.apiToken.deleteMany({ where: { name } })).count > 0;
}

export async function identifyApiToken(db: Database, token: string): Promise<Identity | null> {
  const found = await db.apiToken.findUnique({ where: { hash: hashSecret(token) } });
  if (!found) return null;
  // Noting every use would turn each read into a write.
  if (Date.now() - (found.lastUsedAt?.getTime() ?? 0) > USE_NOTED_EVERY_MS) {
    await db.apiToken.updateMany({ where: { name: found.name }, data: { lastUsedAt: new Date() } });
  }
  return { user: found.name, isAdmin: found.isAdmin };
}
