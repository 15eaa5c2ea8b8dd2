import { FieldError, NotFound, UsageError } from "../../../lib/errors";
import { checkBranchName, parseRepositoryUrl, type UrlLimits } from "../../../lib/git-url";
import { didYouMean } from "../../../lib/suggest";
import type { Repository } from "../../generated/sqlite/client";
import type { Database } from "../database";
import { checkName, checkTeam, nameFrom, parseInterval, type RepositoryField } from "./fields";
import { isMidway } from "./sync-state";

export type { Repository };

/** As a user typed them. What is left out stays as it is; a blank branch, team or interval resets it. */
export interface RepositorySettings {
  url?: string;
  name?: string;
  branch?: string | null;
  team?: string | null;
  /** Such as "15m". */
  every?: string;
  paused?: boolean;
  publicBadge?: boolean;
}

export type NewRepository = RepositorySettings & { url: string };

const DEFAULT_INTERVAL = "15m";

function asField<Value>(field: RepositoryField, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw error instanceof UsageError ? new FieldError(field, error.message) : error;
  }
}

function checkBranch(branch: string): string {
  asField("branch", () => checkBranchName(branch));
  return branch;
}

function parseSettings({
  branch,
  team,
  every,
  paused,
  publicBadge,
}: RepositorySettings): Partial<Repository> {
  const optional = (text: string | null | undefined, check: (text: string) => string): typeof text =>
    text === undefined ? undefined : text?.trim() ? check(text.trim()) : null;
  return {
    branch: optional(branch, checkBranch),
    team: optional(team, checkTeam),
    everySeconds: every === undefined ? undefined : parseInterval(every.trim() || DEFAULT_INTERVAL),
    paused,
    publicBadge,
  };
}

/** Names that differ only in case would be confused, so they count as one. */
async function isTaken(db: Database, name: string, exceptId = 0): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Repository" WHERE lower(name) = ${name.toLowerCase()} AND id <> ${exceptId}`;
  return rows.length > 0;
}

async function checkFreeName(db: Database, input: string, exceptId?: number): Promise<string> {
  const name = checkName(input);
  if (!(await isTaken(db, name, exceptId))) return name;
  throw new FieldError("name", `Another repository is named "${name}". Choose another name.`);
}

async function defaultName(
  db: Database,
  { name, owner }: { name: string; owner: string | null },
): Promise<string> {
  if (!(await isTaken(db, nameFrom(name)))) return nameFrom(name);
  const qualified = nameFrom(owner ? `${owner}-${name}` : name);
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? qualified : `${qualified}-${count}`;
    if (!(await isTaken(db, candidate))) return candidate;
  }
}

/**
 * Adds a repository, due at once, unless its URL and branch are tracked already (under the given
 * name, if there is one). Then it gives that repository, unchanged.
 */
export async function trackRepository(
  db: Database,
  input: NewRepository,
  limits?: UrlLimits,
): Promise<{ repository: Repository; isNew: boolean }> {
  const source = asField("url", () => parseRepositoryUrl(input.url, limits));
  const settings = parseSettings(input);
  const wanted = input.name?.trim() || undefined;
  const bare = source.url.replace(/\/?\.git$/, "");
  const where = {
    url: { in: [bare, `${bare}.git`, `${bare}/.git`] },
    branch: settings.branch ?? null,
    name: wanted,
  };
  for (;;) {
    const name = wanted ? checkName(wanted) : await defaultName(db, source);
    const tracked = await db.repository.findFirst({ where, orderBy: { id: "asc" } });
    if (tracked) return { repository: tracked, isNew: false };
    if (wanted) await checkFreeName(db, wanted);
    try {
      const repository = await db.repository.create({ data: { ...settings, name, url: source.url } });
      return { repository, isNew: true };
    } catch (error) {
      // Another process took the name meanwhile: look again.
      if ((error as { code?: string }).code !== "P2002" || !(await isTaken(db, name))) throw error;
    }
  }
}

/** Like `trackRepository`, but refuses one that is tracked already. */
export async function addRepository(
  db: Database,
  input: NewRepository,
  limits?: UrlLimits,
): Promise<Repository> {
  const { repository, isNew } = await trackRepository(db, input, limits);
  if (!isNew) throw new FieldError("url", `${repository.url} is already tracked, as "${repository.name}".`);
  return repository;
}

export function listRepositories(db: Database): Promise<Repository[]> {
  return db.repository.findMany().then((all) => all.sort((a, b) => a.name.localeCompare(b.name, "en")));
}

export async function getRepository(db: Database, name: string): Promise<Repository> {
  const repository = await db.repository.findUnique({ where: { name } });
  if (repository) return repository;
  const names = (await db.repository.findMany({ select: { name: true } })).map((row) => row.name);
  throw new NotFound(`There is no repository named ${JSON.stringify(name)}.${didYouMean(name, names)}`);
}

/** Changes settings, pausing and resuming among them. A new URL or branch makes it due at once. */
export async function editRepository(
  db: Database,
  name: string,
  changes: RepositorySettings,
  limits?: UrlLimits,
): Promise<Repository> {
  const before = await getRepository(db, name);
  const data = parseSettings(changes);
  if (changes.name !== undefined) data.name = await checkFreeName(db, changes.name, before.id);
  // A form sends the URL back unchanged, though it may be one that only the command line could add.
  const { url = before.url } = changes;
  if (url !== before.url) data.url = asField("url", () => parseRepositoryUrl(url, limits)).url;
  const differs = (field: keyof Repository): boolean =>
    data[field] !== undefined && data[field] !== before[field];
  if (differs("url") || differs("branch")) Object.assign(data, { nextSyncAt: new Date(), failures: 0 });
  else if (data.everySeconds && differs("everySeconds") && before.nextSyncAt > new Date()) {
    data.nextSyncAt = new Date((before.lastSyncAt?.getTime() ?? Date.now()) + data.everySeconds * 1000);
  }
  // No worker will go on with it, so it must not look busy.
  if (data.paused && isMidway(before)) data.phase = "waiting";
  return db.repository.update({ where: { id: before.id }, data });
}

/** Has a worker sync it soon; if one is at it now, once more after that. */
export async function requestSync(db: Database, name: string): Promise<Repository> {
  const { id, paused } = await getRepository(db, name);
  if (paused) throw new UsageError(`The repository "${name}" is paused. Resume it first.`);
  return db.repository.update({ where: { id }, data: { nextSyncAt: new Date() } });
}

/** Deletes it with all its history. A worker notices, stops any sync of it and deletes the clone. */
export async function removeRepository(db: Database, name: string): Promise<Repository> {
  const repository = await getRepository(db, name);
  await db.repository.deleteMany({ where: { id: repository.id } });
  return repository;
}
