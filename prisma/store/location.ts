import { join, resolve } from "node:path";
import envPaths from "env-paths";
import { type Environment, setting } from "@/lib/settings";

export type DatabaseLocation = { dialect: "sqlite"; path: string } | { dialect: "postgresql"; url: string };

/** Holds the clones, and the database unless that is PostgreSQL. */
export function dataFolder(env: Environment = process.env): string {
  return resolve(setting("IDIOMETER_DATA", env) || envPaths("idiometer", { suffix: "" }).data);
}

export function sqliteLocation(folder: string): DatabaseLocation & { dialect: "sqlite" } {
  return { dialect: "sqlite", path: join(folder, "idiometer.db") };
}

export function databaseLocation(env: Environment = process.env): DatabaseLocation {
  const url = setting("DATABASE_URL", env);
  return url ? { dialect: "postgresql", url } : sqliteLocation(dataFolder(env));
}
