import { parseAudience } from "@/lib/audience";
import { FieldError, NotFound, Refusal, UsageError } from "@/lib/errors";
import type { Kind, Organisation } from "@/lib/forge/forge";
import { locate, organisationUrl, verify } from "@/lib/forge/locate";
import type { PollResult } from "@/lib/forge/poll-result";
import type { UrlLimits } from "@/lib/git-url";
import { didYouMean } from "@/lib/suggest";
import type { Connection as Row } from "@/prisma/generated/sqlite/client";
import { storedList, unlessChanged } from "@/prisma/store/conflicts";
import type { Database } from "@/prisma/store/database";
import { parseGlobs } from "./globs";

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

type Changes = Omit<ConnectionSettings, "url" | "kind">;

const POLL_EVERY_MS = 15 * 60_000;

export const nextPollTime = (): Date => new Date(Date.now() + POLL_EVERY_MS);

function parseSettings({ include, exclude, visibleTo, checks }: Changes): Partial<Row> {
  return {
    include: parseGlobs("include", include),
    exclude: parseGlobs("exclude", exclude),
    visibleTo: visibleTo && JSON.stringify(parseAudience(visibleTo)),
    checks,
  };
}

/**
 * Stores a connection, or changes the one with that URL, once the forge has answered for it.
 * With `expected: null` it only adds one.
 */
export async function saveConnection(
  db: Database,
  input: ConnectionSettings & { expected?: null },
  limits?: UrlLimits,
): Promise<Connection> {
  const settings = { ...parseSettings(input), nextLookAt: nextPollTime() };
  try {
    const url = organisationUrl(input.url, limits);
    const known = await db.connection.findUnique({ where: { url } });
    if (known && input.expected === null)
      throw new Refusal(
        409,
        `${url} is connected already, so nothing was saved. Edit that connection instead.`,
      );
    const organisation = await locate(url, input.kind ?? (known?.kind as Kind | undefined));
    await verify(organisation, input.checks ?? known?.checks ?? false);
    const data = { ...settings, ...organisation };
    const write = known
      ? db.connection.update({ where: { id: known.id }, data })
      : db.connection.create({ data });
    return (await unlessChanged(`The connection to ${url}`, write)) as Connection;
  } catch (error) {
    const isAboutUrl =
      error instanceof UsageError && !(error instanceof FieldError || error instanceof Refusal);
    throw isAboutUrl ? new FieldError("url", error.message) : error;
  }
}

/** Only turning checks on asks the forge, so a limit can be set while the forge is down. */
export async function editConnection(
  db: Database,
  id: number,
  { expected = {}, ...changes }: Changes & { expected?: Changes },
): Promise<Connection> {
  const before = await getConnection(db, id);
  const data = { id, ...parseSettings(changes) };
  if (changes.checks && !before.checks) await verify(before, true);
  const where = {
    id,
    include: storedList(expected.include),
    exclude: storedList(expected.exclude),
    visibleTo: storedList(expected.visibleTo),
    checks: expected.checks,
  };
  return (await unlessChanged(
    `The connection to ${before.url}`,
    db.connection.update({ where, data }),
  )) as Connection;
}

export async function savePollOutcome(
  db: Database,
  id: number,
  outcome: PollResult | { error: string; retryAt: Date },
): Promise<void> {
  const data =
    "error" in outcome
      ? { lastError: outcome.error, nextLookAt: outcome.retryAt }
      : { lastError: null, lastLookAt: new Date(), lastPoll: JSON.stringify(outcome) };
  await db.connection.updateMany({ where: { id }, data });
}

async function getConnection(db: Database, id: number): Promise<Connection> {
  const connection = await findConnection(db, id);
  if (!connection) throw new NotFound("There is no such connection. It may have been disconnected.");
  return connection;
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

/** Its repositories stay tracked. Those that it paused keep the reason, so a new connection can resume them. */
export async function removeConnection(db: Database, id: number): Promise<void> {
  await getConnection(db, id);
  const paused = await db.connectedRepository.findMany({
    where: { connectionId: id, pausedAs: { not: null }, repository: { paused: true } },
  });
  for (const { repositoryId, pausedAs } of paused)
    await db.repository.updateMany({ where: { id: repositoryId! }, data: { pausedAs } });
  await db.connection.deleteMany({ where: { id } });
}
