/** Writes and reads many rows at once, by passing them as one JSON text. It uses the stored names of columns. */
import { empty, raw, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
import { TABLES } from "@/prisma/generated/layout";
import type { Prisma } from "@/prisma/generated/sqlite/client";
import type { Database, Queryable } from "./database";
import type { ColumnType, Table } from "./dialect";
import { storableText } from "./text";

export type Row<Model extends Prisma.ModelName> = Prisma.TypeMap["model"][Model]["payload"]["scalars"];
type AnyRow = Record<string, unknown>;
type Columns = [name: string, type: ColumnType][];

const ROWS_PER_STATEMENT = 2_000;
const PAGE = 500;

const POSTGRES_TYPES: Record<ColumnType, string> = {
  INTEGER: "int",
  BIGINT: "bigint",
  REAL: "float8",
  TEXT: "text",
  BOOLEAN: "boolean",
  DATETIME: "timestamp",
  BLOB: "text",
};

function toJsonValue(value: unknown): unknown {
  if (typeof value === "string") return storableText(value);
  if (typeof value === "bigint") return String(value);
  // Use the same format as Prisma, because SQLite compares dates as text.
  if (value instanceof Date) return value.toISOString().replace("Z", "+00:00");
  if (value instanceof Uint8Array)
    return Buffer.from(value.buffer, value.byteOffset, value.length).toString("hex");
  return value ?? null;
}

/** A SELECT that turns its one parameter, a JSON array of arrays, into rows. */
const SELECT_ROWS = {
  sqlite(columns: Columns): string {
    const values = columns.map(([, type], i) => (type === "BLOB" ? `unhex(value->>${i})` : `value->>${i}`));
    // Without a WHERE, SQLite would read the ON of ON CONFLICT as a join's.
    return `SELECT ${values.join(", ")} FROM jsonb_each(?) WHERE true`;
  },
  postgresql(columns: Columns): string {
    const values = columns.map(([, type], i) =>
      type === "BLOB" ? `decode(value->>${i}, 'hex')` : `(value->>${i})::${POSTGRES_TYPES[type]}`,
    );
    return `SELECT ${values.join(", ")} FROM jsonb_array_elements($1::text::jsonb)`;
  },
};

const quoted = (names: string[]): string => names.map((name) => `"${name}"`).join(", ");

function replaceOnConflict({ key }: Table, names: string[]): string {
  const updates = names.filter((name) => !key.includes(name)).map((name) => `"${name}" = excluded."${name}"`);
  return `ON CONFLICT (${quoted(key)}) DO ${updates.length > 0 ? `UPDATE SET ${updates.join(", ")}` : "NOTHING"}`;
}

function tableOf(model: string): Table {
  const table = TABLES.find(({ name }) => name === model);
  if (!table) throw new Error(`No migration makes the table ${model}.`);
  return table;
}

async function write(db: Queryable, model: string, rows: readonly AnyRow[], replace: boolean): Promise<void> {
  const table = tableOf(model);
  if (rows.length === 0) return;
  const columns = Object.entries(table.columns).filter(([name]) => rows.some((row) => name in row));
  const names = columns.map(([name]) => name);
  // A transaction inherits `location` from the client that began it.
  const select = SELECT_ROWS[(db as Database).location.dialect](columns);
  const statement = `INSERT INTO "${model}" (${quoted(names)}) ${select} ${replace ? replaceOnConflict(table, names) : ""}`;
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const batch = rows.slice(start, start + ROWS_PER_STATEMENT);
    await db.$executeRawUnsafe(
      statement,
      JSON.stringify(batch.map((row) => names.map((n) => toJsonValue(row[n])))),
    );
  }
}

/** Far faster than `createMany`. A column that is missing from every row gets its default. */
export function insertRows<Model extends Prisma.ModelName>(
  db: Queryable,
  model: Model,
  rows: readonly Partial<Row<Model>>[],
): Promise<void> {
  return write(db, model, rows, false);
}

/** Inserts rows, or overwrites those with the same primary key. No key may come twice in one call. */
export function upsertRows<Model extends Prisma.ModelName>(
  db: Queryable,
  model: Model,
  rows: readonly Partial<Row<Model>>[],
): Promise<void> {
  return write(db, model, rows, true);
}

/** The tables that have no binary columns. */
type PlainModel =
  | "Commit"
  | "File"
  | "FileChange"
  | "Finding"
  | "FindingEvent"
  | "FindingText"
  | "FindingVersion"
  | "History"
  | "Repository";

/** Reads rows in the order of their primary key. Far faster than `findMany`. */
export async function readTable<Model extends PlainModel, Column extends keyof Row<Model> = keyof Row<Model>>(
  db: Queryable,
  model: Model,
  { where, only }: { where?: Sql; only?: readonly Column[] } = {},
): Promise<Pick<Row<Model>, Column>[]> {
  const table = tableOf(model);
  const columns = Object.entries(table.columns).filter(([name]) => only?.includes(name as Column) ?? true);
  const names = quoted(columns.map(([name]) => name));
  const list =
    (db as Database).location.dialect === "sqlite"
      ? `json_group_array(json_array(${names}))`
      : `json_agg(json_build_array(${names}))::text`;
  // The query is assembled here, because the client may come from another bundle and not recognise our
  // fragments.
  const query = sql`SELECT ${raw(list)} AS json FROM (
    SELECT ${raw(names)} FROM ${raw(`"${model}"`)}
    ${where ? sql`WHERE ${where}` : empty} ORDER BY ${raw(quoted(table.key))}) found`;
  const [{ json }] = await db.$queryRaw<[{ json: string | null }]>(query);
  return rowsOf(columns, JSON.parse(json ?? "[]") as unknown[][]) as Pick<Row<Model>, Column>[];
}

function rowsOf(columns: Columns, lists: unknown[][]): AnyRow[] {
  // Copying a template with all fields is fast. Adding fields one by one would make V8 use a slow dictionary.
  const blank = JSON.parse(`{${columns.map(([name]) => `"${name}":null`).join()}}`) as AnyRow;
  return lists.map((values) => {
    const row = { ...blank };
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value === null) continue;
      const column = columns[at]!;
      row[column[0]] =
        column[1] === "BOOLEAN" ? Boolean(value) : column[1] === "DATETIME" ? dateOf(value as string) : value;
    }
    return row;
  });
}

/** Both databases store times in UTC, but may leave out the offset. */
function dateOf(text: string): Date {
  return new Date(text.endsWith("+00:00") || text.endsWith("Z") ? text : `${text.replace(" ", "T")}Z`);
}

/** One history's rows of a table. */
export function readRows<Model extends PlainModel>(
  db: Queryable,
  model: Model,
  historyId: number,
  where?: Sql,
): Promise<Row<Model>[]> {
  const ofHistory = sql`"historyId" = ${historyId} ${where ? sql`AND (${where})` : empty}`;
  return readTable(db, model, { where: ofHistory }) as Promise<Row<Model>[]>;
}

/** A condition for `readRows`: the column is in one of the ranges from `pagesUpTo`. */
export const inPage = (column: string, { gte, lt }: { gte: number; lt: number }): Sql =>
  sql`${raw(`"${column}"`)} >= ${gte} AND ${raw(`"${column}"`)} < ${lt}`;

/** Ranges that cover the numbers below `end`. Each is within both databases' limits on parameters. */
export function* pagesUpTo(end: number): Generator<{ gte: number; lt: number }> {
  for (let from = 0; from < end; from += PAGE) yield { gte: from, lt: from + PAGE };
}
