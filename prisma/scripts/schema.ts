import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dialect, Migration } from "@/prisma/store/dialect";

export const PRISMA_DIR = fileURLToPath(new URL("..", import.meta.url));

export const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");

/** A checkout on Windows must give the same checksums. */
const readText = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/** The source schema as one text, turned to a dialect. */
export function schemaFor(dialect: Dialect): string {
  const dir = join(PRISMA_DIR, "schema");
  return readdirSync(dir)
    .filter((name) => name.endsWith(".prisma"))
    .sort()
    .map((name) => readText(join(dir, name)))
    .join("\n")
    .replace('provider = "sqlite"', `provider = "${dialect}"`)
    .replace('"../generated/sqlite"', `"./${dialect}"`);
}

export const migrationsDir = (dialect: Dialect): string => join(PRISMA_DIR, "migrations", dialect);

export function readMigrations(dialect: Dialect): Migration[] {
  const dir = migrationsDir(dialect);
  return readdirSync(dir)
    .filter((name) => existsSync(join(dir, name, "migration.sql")))
    .sort()
    .map((name) => {
      const sql = readText(join(dir, name, "migration.sql"));
      return { name, checksum: sha256(sql), sql };
    });
}
