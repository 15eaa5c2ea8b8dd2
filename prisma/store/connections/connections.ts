import { parseAudience } from "@/lib/audience";
import { FieldError, NotFound, UsageError } from "@/lib/errors";
import type { Kind, Organisation } from "@/lib/forge/forge";
import { locate, organisationUrl, verify } from "@/lib/forge/locate";
import type { UrlLimits } from "@/lib/git-url";
import { globMatcher } from "@/lib/patterns";
import { didYouMean } from "@/lib/suggest";
import type { Connection as Row } from "@/prisma/generated/sqlite/client";
import type { Database } from "@/prisma/store/database";

export type Connection = Row & Organisation;

/** As a user typed them. What is left out stays as it is. */
export interface ConnectionSettings {
  url: string;
  kind?: Kind;
  include?: readonly string[];
  exclude?: readonly string[];
  /** Null for everyone. */
  visibleTo?: readonly string[] | null;
  checks?: boolean;
}

const LOOK_EVERY_MS = 15 * 60_000;
const LONGEST_GLOBS = 4_000;

export const nextLook = (): Date => new Date(Date.now() + LOOK_EVERY_MS);

/** No path holds a space or a comma, so outside braces either parts two globs. */
function parseGlobs(field: "include" | "exclude", texts: readonly string[] | undefined): string | undefined {
  if (!texts) return undefined;
  const text = texts.join(" ").toLowerCase();
  if (text.length > LONGEST_GLOBS)
    throw new FieldError(field, `The globs to ${field} are over ${LONGEST_GLOBS} characters long.`);
  const globs = (text.match(/(?:\{[^{}]*\}|[^\s,])+/g) ?? []).map((glob) =>
    glob.replace(/\s/g, "").replace(/^\/+/, "").replace(/\/$/, "/**"),
  );
  const bad = globs.find((glob) => /^!|:\/\//.test(glob));
  if (bad)
    throw new FieldError(
      field,
      `"${bad}" is not a glob of paths within the organisation, such as shop-* or team/**.`,
    );
  globMatcher(globs)("");
  return JSON.stringify(globs);
}

/** Stores a connection, or changes the one with that URL, once the forge has answered for it. */
export async function saveConnection(
  db: Database,
  input: ConnectionSettings,
  limits?: UrlLimits,
): Promise<Connection> {
  const settings = {
    include: parseGlobs("include", input.include),
    exclude: parseGlobs("exclude", input.exclude),
    visibleTo: input.visibleTo && JSON.stringify(parseAudience(input.visibleTo)),
    checks: input.checks,
    nextLookAt: nextLook(),
  };
  try {
    const url = organisationUrl(input.url, limits);
    const known = await db.connection.findUnique({ where: { url } });
    const organisation = await locate(url, input.kind ?? (known?.kind as Kind | undefined));
    await verify(organisation, input.checks ?? known?.checks ?? false);
    const data = { ...organisation, ...settings };
    return (await db.connection.upsert({ where: { url }, create: data, update: data })) as Connection;
  } catch (error) {
    throw error instanceof UsageError && !(error instanceof FieldError)
      ? new FieldError("url", error.message)
      : error;
  }
}

export function findConnection(db: Database, id: number): Promise<Connection | null> {
  return db.connection.findUnique({ where: { id } }) as Promise<Connection | null>;
}

export async function connectionIdOf(db: Database, input: string): Promise<number> {
  const url = organisationUrl(input);
  const all = await db.connection.findMany();
  const found = all.find((connection) => connection.url === url);
  if (found) return found.id;
  const urls = all.map((connection) => connection.url);
  throw new NotFound(`${url} is not connected.${didYouMean(url, urls)}`);
}

/** Its repositories stay tracked. */
export async function removeConnection(db: Database, id: number): Promise<void> {
  const { count } = await db.connection.deleteMany({ where: { id } });
  if (count === 0) throw new NotFound("There is no such connection.");
}
