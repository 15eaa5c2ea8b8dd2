import { UsageError } from "@/lib/errors";
import { FORGE_NAMES } from "@/lib/forge/forge";
import { describeLeftOut, describeMissingToken } from "@/lib/forge/poll-result";
import { plural } from "@/lib/format";
import {
  connectionIdOf,
  type ConnectionSettings,
  removeConnection,
  saveConnection,
} from "@/prisma/store/connections/connections";
import { applyLimit } from "@/prisma/store/connections/members";
import {
  type ConnectionSummary,
  listConnections,
  summariseConnection,
} from "@/prisma/store/connections/summaries";
import { type Database, withDatabase } from "@/prisma/store/database";
import { pollOrganisation } from "@/worker/forge/poll";
import { print } from "@/cli/output";

export interface ConnectOptions extends Omit<ConnectionSettings, "url" | "visibleTo"> {
  visibleTo?: string[] | false;
  applyLimit?: boolean;
}

const repositories = (count: number): string => plural(count, "repository", "repositories");

function describe({
  url,
  kind,
  tracked,
  paused,
  checks,
  lastPoll,
  unlimited,
  otherwiseLimited,
  ...connection
}: ConnectionSummary): string {
  const details = {
    include: connection.include.join(" "),
    exclude: connection.exclude.join(" "),
    "new repositories are visible to": connection.visibleTo?.join(", "),
    "still visible to everyone":
      unlimited > 0 && `${repositories(unlimited)}; limit with: idiometer connect ${url} --apply-limit`,
    "with another limit": otherwiseLimited > 0 && repositories(otherwiseLimited),
    "left out": lastPoll && describeLeftOut(lastPoll),
    warning: lastPoll?.isAnonymous && describeMissingToken(url),
    paused: paused.map(({ path, reason }) => `${path} (${reason})`).join(", "),
    removed: connection.removed.join(", "),
    "the last refresh failed": connection.lastError,
    "the last check failed": connection.checkError,
  };
  return [
    `${url} (${FORGE_NAMES[kind]}): ${repositories(tracked)} tracked${checks ? ", pull requests checked" : ""}`,
    ...Object.entries(details).flatMap(([label, text]) => (text ? `  ${label}: ${text}` : [])),
  ].join("\n");
}

async function connectOne(db: Database, settings: ConnectionSettings, appliesLimit = false): Promise<void> {
  const connection = await saveConnection(db, settings);
  // The poll comes first, since it may take over repositories. Even if it fails, the others get the limit.
  const failure = await pollOrganisation({ db, connection, onChange: print }).catch((error: Error) => error);
  if (appliesLimit) print(`Limited ${repositories(await applyLimit(db, connection))}`);
  if (failure)
    throw new Error(`${failure.message}\n${connection.url} is connected, and a worker will try again.`);
  print(describe(await summariseConnection(db, connection.id)));
  if (connection.checks) {
    print(
      `Checks need a webhook for pull requests, to /webhooks/${connection.kind} on the dashboard (docs/connect.md).`,
    );
  }
}

export async function connect(url: string | undefined, options: ConnectOptions): Promise<void> {
  if (url === undefined && Object.keys(options).length > 0)
    throw new UsageError("Give the URL of the organisation or group.");
  const visibleTo = options.visibleTo === false ? null : options.visibleTo;
  await withDatabase(async (db) => {
    if (url !== undefined) return connectOne(db, { ...options, url, visibleTo }, options.applyLimit);
    print(
      (await listConnections(db)).map(describe).join("\n") ||
        "Nothing is connected. Try: idiometer connect URL",
    );
  });
}

export async function disconnect(url: string): Promise<void> {
  await withDatabase(async (db) => {
    const id = await connectionIdOf(db, url);
    const summary = await summariseConnection(db, id);
    await removeConnection(db, id);
    print(`Disconnected ${summary.url}. Still tracked: ${repositories(summary.tracked)}.`);
  });
}
