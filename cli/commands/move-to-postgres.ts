import { existsSync } from "node:fs";
import type { Command } from "commander";
import { UsageError } from "@/lib/errors";
import { plural } from "@/lib/format";
import { print, printError } from "@/cli/output";

export function registerMoveToPostgres(program: Command): void {
  program
    .command("move-to-postgres")
    .description("copy the SQLite store in IDIOMETER_DATA into the empty PostgreSQL database in DATABASE_URL")
    .action(async () => {
      const { databaseLocation, dataFolder, sqliteLocation } = await import("@/prisma/store/location");
      const { path } = sqliteLocation(dataFolder());
      if (databaseLocation().dialect !== "postgresql") {
        throw new UsageError("Set DATABASE_URL to the PostgreSQL database to move to.");
      }
      if (!existsSync(path))
        throw new UsageError(`There is no SQLite store at ${path}. Check IDIOMETER_DATA.`);
      const { withDatabase } = await import("@/prisma/store/database");
      const { moveToPostgres } = await import("@/prisma/store/postgresql/move");
      await withDatabase((db) =>
        moveToPostgres(path, db, (table, rows) => printError(`${table}: ${plural(rows, "row")}`)),
      );
      print(`Moved. Keep DATABASE_URL set from now on. ${path} is no longer used, and can be deleted.`);
    });
}
