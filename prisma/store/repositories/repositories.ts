import { parseAudience } from "@/lib/audience";
import { FieldError, NotFound, UsageError } from "@/lib/errors";
import { checkBranchName, isSameRepository, parseRepositoryUrl, type UrlLimits } from "@/lib/git-url";
import { didYouMean } from "@/lib/suggest";
import type { Prisma, Repository } from "@/prisma/generated/sqlite/client";
import { storedList, unlessChanged } from "@/prisma/store/conflicts";
import type { Database } from "@/prisma/store/database";
import { byName } from "@/prisma/store/reports/repositories";
import { checkName, checkTeam, parseInterval, type RepositoryField } from "./fields";
import { limitForUrl } from "./limits";
import { checkFreeName, defaultName, isTaken } from "./names";
import { isMidway } from "./sync-state";
import { findNewTwin, findTracking } from "./twins";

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
  golangci?: boolean;
  /** Who may see it besides admins; null for everyone. */
  visibleTo?: readonly string[] | null;
}

export type NewRepository = RepositorySettings & { url: string };

/** What a form showed. The id tells a repository from a later one of the same name. */
export type ExpectedRepository = RepositorySettings & { id?: number };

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
  golangci,
  visibleTo,
}: RepositorySettings): Partial<Repository> {
  const optional = (text: string | null | undefined, check: (text: string) => string): typeof text =>
    text === undefined ? undefined : text?.trim() ? check(text.trim()) : null;
  return {
    branch: optional(branch, checkBranch),
    team: optional(team, checkTeam),
    everySeconds: every === undefined ? undefined : parseInterval(every.trim() || DEFAULT_INTERVAL),
    paused,
    publicBadge,
    golangci,
    visibleTo: visibleTo && JSON.stringify(parseAudience(visibleTo)),
  };
}

function unchangedSince(
  { visibleTo, ...expected }: ExpectedRepository,
  id: number,
): Prisma.RepositoryWhereUniqueInput {
  const { url, name } = expected;
  const columns = { ...parseSettings(expected), url, name, visibleTo: storedList(visibleTo) };
  return { id, AND: { ...columns, id: expected.id } };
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
  for (;;) {
    const name = wanted ? checkName(wanted) : await defaultName(db, source);
    const tracking = await findTracking(db, source.url, settings.branch ?? null);
    const tracked = tracking.find((each) => !wanted || each.name === wanted);
    if (tracked) return { repository: tracked, isNew: false };
    if (wanted) await checkFreeName(db, wanted);
    const visibleTo = await limitForUrl(db, source.url, settings.visibleTo);
    try {
      const repository = await db.repository.create({
        data: { ...settings, visibleTo, name, url: source.url },
      });
      return { repository, isNew: true };
    } catch (error) {
      // Another process took the name meanwhile, so try again.
      if ((error as { code?: string }).code !== "P2002" || !(await isTaken(db, name))) throw error;
    }
  }
}

function alreadyTracked(field: RepositoryField, { url, name }: Repository): FieldError {
  return new FieldError(field, `${url} is already tracked, as "${name}".`);
}

/** Like `trackRepository`, but refuses one that is tracked already. */
export async function addRepository(
  db: Database,
  input: NewRepository,
  limits?: UrlLimits,
): Promise<Repository> {
  const { repository, isNew } = await trackRepository(db, input, limits);
  if (!isNew) throw alreadyTracked("url", repository);
  return repository;
}

export async function listRepositories(db: Database): Promise<Repository[]> {
  return (await db.repository.findMany()).sort(byName);
}

export async function getRepository(db: Database, name: string): Promise<Repository> {
  const repository = await db.repository.findUnique({ where: { name } });
  if (repository) return repository;
  const names = (await db.repository.findMany({ select: { name: true } })).map((row) => row.name);
  throw new NotFound(`There is no repository named ${JSON.stringify(name)}.${didYouMean(name, names)}`);
}

/**
 * Changes settings, pausing and resuming among them. A new URL, branch or `golangci` makes it due at once.
 * `expected` is what the editor saw: if any of that is different by now, nothing is changed.
 */
export async function editRepository(
  db: Database,
  name: string,
  { expected = {}, ...changes }: RepositorySettings & { expected?: ExpectedRepository },
  limits?: UrlLimits,
): Promise<Repository> {
  const before = await getRepository(db, name);
  const data = parseSettings(changes);
  if (changes.name !== undefined) data.name = await checkFreeName(db, changes.name, before.id);
  // A script may send the URL back unchanged, though it is one that only the command line could add.
  const { url = before.url } = changes;
  if (url !== before.url) data.url = asField("url", () => parseRepositoryUrl(url, limits)).url;
  const differs = (field: keyof Repository): boolean =>
    data[field] !== undefined && data[field] !== before[field];
  if (differs("url") || differs("branch")) {
    const twin = await findNewTwin(
      db,
      before,
      data.url ?? before.url,
      differs("branch") ? data.branch! : before.branch,
    );
    if (twin) throw alreadyTracked(differs("branch") ? "branch" : "url", twin);
  }
  if (!isSameRepository(data.url ?? before.url, before.url)) {
    const asked = data.visibleTo === undefined ? (before.visibleTo ?? undefined) : data.visibleTo;
    const limit = await limitForUrl(db, data.url!, asked, before.id);
    if (limit !== before.visibleTo) data.visibleTo = limit;
  }
  if (differs("paused")) data.pausedAs = null;
  if (differs("url") || differs("branch") || differs("golangci")) {
    Object.assign(data, { nextSyncAt: new Date(), failures: 0 });
  } else if (data.everySeconds && differs("everySeconds") && before.nextSyncAt > new Date()) {
    data.nextSyncAt = new Date((before.lastSyncAt?.getTime() ?? Date.now()) + data.everySeconds * 1000);
  }
  // No worker will continue its sync, so it must not look busy.
  if (data.paused && isMidway(before)) data.phase = "waiting";
  const where = unchangedSince(expected, before.id);
  return unlessChanged(
    `The repository "${name}"`,
    db.repository.update({ where, data: { id: before.id, ...data } }),
  );
}

/** Makes it due now. If it is being synced, it is synced once more afterwards. */
export async function requestSync(db: Database, name: string): Promise<Repository> {
  const { id, paused } = await getRepository(db, name);
  if (paused) throw new UsageError(`The repository "${name}" is paused. Resume it first.`);
  return db.repository.update({ where: { id }, data: { nextSyncAt: new Date() } });
}

/** Deletes it with all its history. A worker notices, stops any sync of it and deletes the clone. */
export async function removeRepository(
  db: Database,
  name: string,
  expected: ExpectedRepository = {},
): Promise<Repository> {
  const where = unchangedSince(expected, (await getRepository(db, name)).id);
  return unlessChanged(`The repository "${name}"`, db.repository.delete({ where }));
}
