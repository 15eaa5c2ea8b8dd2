import { UsageError } from "@/lib/errors";
import { FORGE_NAMES } from "@/lib/forge/forge";
import { formatCount, plural } from "@/lib/format";
import {
  connectionIdOf,
  type ConnectionSettings,
  removeConnection,
  saveConnection,
} from "@/prisma/store/connections/connections";
import { type ConnectionSummary, listConnections } from "@/prisma/store/connections/summaries";
import { type Database, withDatabase } from "@/prisma/store/database";
import { lookAtOrganisation } from "@/worker/forge/look";
import { printable } from "./wording";

export interface ConnectOptions extends Omit<ConnectionSettings, "url" | "visibleTo"> {
  visibleTo?: string[] | false;
}

const say = (text: string): void => console.log(printable(text));
const repositories = (count: number): string => plural(count, "repository", "repositories");

function describe({ url, kind, tracked, paused, checks, ...connection }: ConnectionSummary): string {
  const details = {
    include: connection.include.join(" "),
    exclude: connection.exclude.join(" "),
    "visible to": connection.visibleTo?.join(", "),
    paused: paused.map(({ path, reason }) => `${path} (${reason})`).join(", "),
    removed: connection.removed.join(", "),
    "the last look failed": connection.lastError,
    "the last check failed": connection.checkError,
  };
  return [
    `${url} (${FORGE_NAMES[kind]}): ${repositories(tracked)} tracked${checks ? ", pull requests checked" : ""}`,
    ...Object.entries(details).flatMap(([label, text]) => (text ? `  ${label}: ${text}` : [])),
  ].join("\n");
}

async function connectOne(db: Database, settings: ConnectionSettings): Promise<void> {
  const connection = await saveConnection(db, settings);
  const leftOut = await lookAtOrganisation({ db, connection, onChange: say }).catch((error: Error) => {
    throw new Error(`${error.message}\n${connection.url} is connected, and a worker will look again.`);
  });
  for (const summary of await listConnections(db)) if (summary.id === connection.id) say(describe(summary));
  const reasons = [...leftOut].map(([reason, count]) => `${formatCount(count)} ${reason}`);
  if (reasons.length > 0) say(`  left out: ${reasons.join(", ")}`);
  if (connection.checks) {
    say(
      `Checks need a webhook for pull requests, to /webhooks/${connection.kind} on the dashboard (docs/connect.md).`,
    );
  }
}

export async function connect(url: string | undefined, options: ConnectOptions): Promise<void> {
  if (url === undefined && Object.keys(options).length > 0)
    throw new UsageError("Give the URL of the organisation or group.");
  const visibleTo = options.visibleTo === false ? null : options.visibleTo;
  await withDatabase(async (db) => {
    if (url !== undefined) return connectOne(db, { ...options, url, visibleTo });
    say(
      (await listConnections(db)).map(describe).join("\n") ||
        "Nothing is connected. Try: idiometer connect URL",
    );
  });
}

export async function disconnect(url: string): Promise<void> {
  await withDatabase(async (db) => {
    const id = await connectionIdOf(db, url);
    const summary = (await listConnections(db)).find((each) => each.id === id)!;
    await removeConnection(db, id);
    say(`Disconnected ${summary.url}. Still tracked: ${repositories(summary.tracked)}.`);
  });
}
