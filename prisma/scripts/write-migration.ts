/**
 * `npm run migration -- NAME` writes the next migration, in both dialects, from what changed in
 * prisma/schema. With `--redo` it writes the newest one again: for one that is not released yet.
 * SQL that moves data is written by hand, above and below the generated part, and `--redo` keeps it.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Dialect, DIALECTS } from "@/prisma/store/dialect";
import { migrationsDir, readMigrations, schemaFor } from "./schema";
import { diffSchemas } from "./schema-engine";

/** Kept beside each migration, so that the next one is a diff of two texts and needs no database. */
const SNAPSHOT = "schema.snapshot";

const BEGIN = "-- Generated from the schema:\n";
const END = "-- End of the generated part.\n";

/** Without comments, the generator and alignment, so that only real changes show in it. */
const snapshotOf = (schema: string): string =>
  schema
    .replace(/^generator \w+ \{[^}]*\}/m, "")
    .replace(/^\s*\/\/.*\n/gm, "")
    .replace(/(\S) {2,}/g, "$1 ")
    .replace(/\n{2,}/g, "\n");

async function writeMigration(dialect: Dialect, title: string | undefined): Promise<void> {
  const dir = migrationsDir(dialect);
  const earlier = readMigrations(dialect).map((migration) => migration.name);
  const name = title ? `${String(earlier.length + 1).padStart(4, "0")}_${title}` : earlier.pop();
  if (!name) throw new Error("There is no migration to write again.");
  const previous = earlier.at(-1);
  const schema = snapshotOf(schemaFor(dialect));
  const sql = await diffSchemas(
    dialect,
    previous && readFileSync(join(dir, previous, SNAPSHOT), "utf8"),
    schema,
  );
  if (!sql) throw new Error(`The schema has not changed since ${previous}.`);
  mkdirSync(join(dir, name), { recursive: true });
  const file = join(dir, name, "migration.sql");
  const old = existsSync(file) ? readFileSync(file, "utf8") : BEGIN + END;
  writeFileSync(file, `${old.split(BEGIN)[0]}${BEGIN}${sql.trim()}\n${END}${old.split(END)[1]}`);
  writeFileSync(join(dir, name, SNAPSHOT), schema);
  console.error(`Wrote prisma/migrations/${dialect}/${name}`);
}

const { values, positionals } = parseArgs({ options: { redo: { type: "boolean" } }, allowPositionals: true });
const [title] = positionals;
if (values.redo ? title !== undefined : !/^[a-z\d_]+$/.test(title ?? "")) {
  console.error("Give the migration a name such as add_labels, or --redo to write the newest one again.");
  process.exit(2);
}
for (const dialect of DIALECTS) await writeMigration(dialect, title);
await import("./generate");
