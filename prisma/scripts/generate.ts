/** Writes prisma/generated: a client for each dialect, and the migrations and tables as code. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Dialect, DIALECTS } from "@/prisma/store/dialect";
import { PRISMA_DIR, readMigrations, schemaFor, sha256 } from "./schema";
import { describeTables } from "./tables";

const OUTPUT = join(PRISMA_DIR, "generated");
const require = createRequire(import.meta.url);

function generateClient(dialect: Dialect): void {
  const schema = schemaFor(dialect);
  const stampPath = join(OUTPUT, dialect, "stamp");
  const stamp = sha256(schema + readFileSync(require.resolve("prisma/package.json"), "utf8"));
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;
  const schemaPath = join(OUTPUT, `${dialect}.prisma`);
  writeFileSync(schemaPath, schema);
  execFileSync(
    process.execPath,
    [require.resolve("prisma/build/index.js"), "generate", "--schema", schemaPath],
    {
      // Generating never runs the engine; naming any file spares its download.
      env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
      stdio: "pipe",
    },
  );
  writeFileSync(stampPath, stamp);
}

mkdirSync(OUTPUT, { recursive: true });
DIALECTS.forEach(generateClient);

// As code, they are found by every bundle with no path to resolve.
const migrations = { sqlite: readMigrations("sqlite"), postgresql: readMigrations("postgresql") };
writeFileSync(
  join(OUTPUT, "layout.ts"),
  `import type { Dialect, Migration, Table } from "@/prisma/store/dialect";
export const MIGRATIONS: Record<Dialect, Migration[]> = ${JSON.stringify(migrations, null, 2)};
export const TABLES: Table[] = ${JSON.stringify(describeTables(migrations.sqlite), null, 2)};
`,
);
