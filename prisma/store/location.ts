import { join, resolve } from "node:path";
import envPaths from "env-paths";
import { UsageError } from "../../lib/errors";

export type DatabaseLocation = { dialect: "sqlite"; path: string } | { dialect: "postgresql"; url: string };

type Environment = Record<string, string | undefined>;

/** Holds the clones, and the database unless that is PostgreSQL. */
export function dataFolder(env: Environment = process.env): string {
  return resolve(env.IDIOMETER_DATA || envPaths("idiometer", { suffix: "" }).data);
}

export function sqliteLocation(folder: string): DatabaseLocation & { dialect: "sqlite" } {
  return { dialect: "sqlite", path: join(folder, "idiometer.db") };
}

export function databaseLocation(env: Environment = process.env): DatabaseLocation {
  const url = env.DATABASE_URL?.trim();
  if (!url) return sqliteLocation(dataFolder(env));
  // The value may hold a password, so no message repeats it.
  if (!/^postgres(ql)?:\/\//i.test(url)) {
    throw new UsageError(
      "DATABASE_URL must start with postgresql://. To use SQLite, leave it unset: IDIOMETER_DATA names the folder.",
    );
  }
  // A URL for a Unix socket has no host, which the standard parser refuses after a user name.
  if (!URL.canParse(url.replace("@/", "@localhost/"))) {
    throw new UsageError(
      "DATABASE_URL is not a valid URL. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with any # / ? in the password percent-encoded.",
    );
  }
  // Prisma's users write this, and the driver would pass over it in silence.
  if (/[?&]schema=(?!public(&|$))/.test(url)) {
    throw new UsageError("DATABASE_URL cannot name a schema. Give Idiometer a database of its own.");
  }
  return { dialect: "postgresql", url };
}
