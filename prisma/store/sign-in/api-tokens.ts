import { groupEntry, parseGroups } from "@/lib/audience";
import { FieldError, UsageError } from "@/lib/errors";
import { unlessChanged } from "@/prisma/store/conflicts";
import type { Database } from "@/prisma/store/database";
import { hashSecret, randomSecret } from "./secrets";
import type { Identity } from "./sessions";

export type Role = "viewer" | "admin";

export interface ApiTokenSummary {
  name: string;
  role: Role;
  groups: string[];
  createdAt: Date;
  lastUsedAt: Date | null;
}

/** Lets secret scanners, and people, recognise a token. */
const PREFIX = "idiometer_";
const USE_NOTED_EVERY_MS = 3600_000;

/** Returns the token. Only its hash is stored, so it cannot be read again. */
export async function createApiToken(
  db: Database,
  name: string,
  role: Role,
  typedGroups: readonly string[] = [],
): Promise<string> {
  if (!/^[a-z\d][\w.-]{0,63}$/i.test(name)) {
    throw new UsageError('A token\'s name is up to 64 letters, digits, ".", "_" and "-", such as "grafana".');
  }
  const groups = parseGroups(typedGroups);
  // Whoever gives both expects the token to be confined to its groups.
  if (role === "admin" && groups.length > 0)
    throw new FieldError("groups", "An admin's token sees every repository, so it takes no groups.");
  const token = PREFIX + randomSecret();
  try {
    await db.apiToken.create({
      data: { name, hash: hashSecret(token), isAdmin: role === "admin", groups: JSON.stringify(groups) },
    });
  } catch (error) {
    if ((error as { code?: string }).code !== "P2002") throw error;
    throw new UsageError(`A token named "${name}" exists already. Revoke it, or choose another name.`);
  }
  return token;
}

export async function listApiTokens(db: Database): Promise<ApiTokenSummary[]> {
  const tokens = await db.apiToken.findMany({ orderBy: { createdAt: "asc" } });
  return tokens.map(({ name, isAdmin, groups, createdAt, lastUsedAt }) => ({
    name,
    role: isAdmin ? "admin" : "viewer",
    groups: JSON.parse(groups) as string[],
    createdAt,
    lastUsedAt,
  }));
}

/** False if there was no such token. `createdAt` tells it from a later token of the same name. */
export async function revokeApiToken(
  db: Database,
  name: string,
  expected: { createdAt?: string } = {},
): Promise<boolean> {
  if (!(await db.apiToken.findUnique({ where: { name } }))) return false;
  const createdAt = expected.createdAt === undefined ? undefined : new Date(expected.createdAt);
  await unlessChanged(`The token "${name}"`, db.apiToken.delete({ where: { name, createdAt } }));
  return true;
}

export async function identifyApiToken(db: Database, token: string): Promise<Identity | null> {
  const found = await db.apiToken.findUnique({ where: { hash: hashSecret(token) } });
  if (!found) return null;
  // Recording every use would turn each read into a write.
  if (Date.now() - (found.lastUsedAt?.getTime() ?? 0) > USE_NOTED_EVERY_MS) {
    await db.apiToken.updateMany({ where: { name: found.name }, data: { lastUsedAt: new Date() } });
  }
  return {
    user: found.name,
    isAdmin: found.isAdmin,
    names: (JSON.parse(found.groups) as string[]).map(groupEntry),
  };
}
