import Sqlite from "better-sqlite3";
import type { ColumnType, Migration, Table } from "@/prisma/store/dialect";

/** The tables that the migrations make, each after those that it refers to. */
export function describeTables(migrations: Migration[]): Table[] {
  const db = new Sqlite(":memory:");
  for (const { sql } of migrations) db.exec(sql);
  const definitions = new Map(
    db
      .prepare<[], [string, string]>(
        "SELECT name, sql FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite_%' ORDER BY name",
      )
      .raw()
      .all(),
  );
  const seen = new Set<string>();
  const tables: Table[] = [];
  const visit = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const parent of db.pragma(`foreign_key_list("${name}")`) as { table: string }[]) visit(parent.table);
    const columns = db.pragma(`table_info("${name}")`) as { name: string; type: ColumnType; pk: number }[];
    const key = columns.filter((column) => column.pk > 0).sort((a, b) => a.pk - b.pk);
    if (key.length === 0) throw new Error(`The model ${name} needs an @id or @@id.`);
    tables.push({
      name,
      columns: Object.fromEntries(columns.map((column) => [column.name, column.type])),
      key: key.map((column) => column.name),
      autoIncrement: definitions.get(name)?.includes("AUTOINCREMENT") ?? false,
    });
  };
  for (const name of definitions.keys()) visit(name);
  db.close();
  return tables;
}
