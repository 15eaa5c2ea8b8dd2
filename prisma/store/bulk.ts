/** Writes and reads many rows at once. This is the only SQL for rows that differs between the dialects. */
import { empty, raw, type Sql, sqltag as sql } from "@prisma/client/runtime/client";
import { TABLES } from "../generated/layout";
import type { Prisma } from "../generated/sqlite/client";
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
  // The form that Prisma writes: SQLite compares dates as text.
  if (value instanceof Date) return value.toISOString().replace("Z", "+00:00");
  if (value instanceof Uint8Array)
    return Buffer.from(value.buffer, value.byteOffset, value.length).toString("hex");
  return value ?? null;
}

/** Selects the rows of one parameter, which is JSON: an array of arrays. */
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
  // A transaction shows the properties of the client that began it.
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

/** Far faster than `createMany`. A column that no row names takes its default. */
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

/** The tables of a history whose columns JSON can carry. */
type PlainModel =
  "Commit" | "File" | "FileChange" | "Finding" | "FindingEvent" | "FindingText" | "FindingVersion";

/** A history's rows in the order of their key. As one JSON text, they arrive far faster than from `findMany`. */
export async function readRows<Model extends PlainModel>(
  db: Queryable,
  model: Model,
  historyId: number,
  where?: Sql,
): Promise<Row<Model>[]> {
  const { columns, key } = tableOf(model);
  const members = Object.entries(columns).map(
    ([name, type]) =>
      `'${name}', ${type === "BOOLEAN" ? `json(iif("${name}", 'true', 'false'))` : `"${name}"`}`,
  );
  const list =
    (db as Database).location.dialect === "sqlite"
      ? `json_group_array(json_object(${members.join()}))`
      : "json_agg(found)::text";
  // Made whole here: the client may be another bundle's, which would not know this one's fragments.
  const query = sql`SELECT ${raw(list)} AS json FROM (
    SELECT * FROM ${raw(`"${model}"`)} WHERE "historyId" = ${historyId} ${where ? sql`AND (${where})` : empty}
    ORDER BY ${raw(quoted(key))}) found`;
  const [{ json }] = await db.$queryRaw<[{ json: string | null }]>(query);
  return JSON.parse(json ?? "[]") as Row<Model>[];
}

/** For `readRows`: the rows whose column is in a range of `pagesUpTo`. */
export const inPage = (column: string, { gte, lt }: { gte: number; lt: number }): Sql =>
  sql`${raw(`"${column}"`)} >= ${gte} AND ${raw(`"${column}"`)} < ${lt}`;

/** Ranges that cover the numbers below `end`. Each is within both databases' limits on parameters. */
export function* pagesUpTo(end: number): Generator<{ gte: number; lt: number }> {
  for (let from = 0; from < end; from += PAGE) yield { gte: from, lt: from + PAGE };
}
