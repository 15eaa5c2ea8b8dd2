/** Adding a repository must never show code to people from whom a limit hides it. */
import { FieldError } from "@/lib/errors";
import { pathOnForge } from "@/lib/forge/forge";
import { hostOf, mayBeSameCode } from "@/lib/same-code";
import type { Repository } from "@/prisma/generated/sqlite/client";
import { wantedPaths } from "@/prisma/store/connections/globs";
import type { Database } from "@/prisma/store/database";

const COMPARED_COMMITS = 900;

function limitedRepositories(
  db: Database,
): Promise<Pick<Repository, "id" | "name" | "url" | "visibleTo" | "historyId">[]> {
  return db.repository.findMany({
    where: { visibleTo: { not: null } },
    select: { id: true, name: true, url: true, visibleTo: true, historyId: true },
    orderBy: { id: "asc" },
  });
}

/** Where connections are nested, as a GitLab group and its subgroup can be, the innermost limit applies. */
async function connectionLimit(db: Database, url: string): Promise<string | null> {
  const limited = await db.connection.findMany({ where: { visibleTo: { not: null } } });
  const containing = limited.filter((connection) => {
    const path = pathOnForge(connection, url)?.toLowerCase();
    const isInside = path && `${connection.forgeUrl}/${path}`.startsWith(`${connection.url}/`);
    return isInside && wantedPaths(connection)(path);
  });
  return containing.sort((a, b) => b.url.length - a.url.length)[0]?.visibleTo ?? null;
}

/**
 * The `visibleTo` column of a repository that is about to get this URL. Unless one is asked for, it takes the
 * limit of another copy of the same code, or else of its connection. Asking for more than a copy allows is refused.
 */
export async function limitForUrl(
  db: Database,
  url: string,
  asked: string | null | undefined,
  exceptId?: number,
): Promise<string | null> {
  const copies = (await limitedRepositories(db)).filter(
    (row) => row.id !== exceptId && mayBeSameCode(row.url, url),
  );
  const [oldest] = copies;
  if (asked === undefined) return oldest?.visibleTo ?? connectionLimit(db, url);
  if (!oldest) return asked;
  const allowed = copies.flatMap(({ visibleTo }) => JSON.parse(visibleTo!) as string[]);
  if (
    asked &&
    (JSON.parse(asked) as string[]).every((entry) => allowed.includes(entry) || allowed.includes("*"))
  )
    return asked;
  throw new FieldError(
    "visibleTo",
    `The same code is tracked as "${oldest.name}", visible only to ${[...new Set(allowed)].join(", ")}. Leave out who may see it, and it gets the same limit, which you can change afterwards.`,
  );
}

/**
 * A forge keeps serving a renamed repository under its old URL, so only the first fetch can show that a new
 * URL leads to limited code. If the newest commit that it shares with a limited repository on the same host is
 * in no open one, it takes that limit. For a connection's repositories, the forge has told this already.
 */
export async function inheritLimitByHistory(
  db: Database,
  { id, url, visibleTo, historyId }: Repository,
  readMainline: () => Promise<string[]>,
): Promise<void> {
  if (visibleTo !== null || historyId !== null || !hostOf(url)) return;
  const limited = (await limitedRepositories(db)).filter(
    (row) => row.historyId && hostOf(row.url) === hostOf(url),
  );
  if (limited.length === 0 || (await db.connectedRepository.count({ where: { repositoryId: id } })) > 0)
    return;
  const commits = (await readMainline()).slice(-COMPARED_COMMITS);
  for (const other of limited) {
    const shared = await db.commit.findFirst({
      where: { historyId: other.historyId!, sha: { in: commits } },
      orderBy: { seq: "desc" },
    });
    const inOpen = { sha: shared?.sha, history: { repository: { visibleTo: null, id: { not: id } } } };
    if (!shared || (await db.commit.findFirst({ where: inOpen }))) continue;
    await db.repository.updateMany({ where: { id, visibleTo: null }, data: { visibleTo: other.visibleTo } });
    return;
  }
}
