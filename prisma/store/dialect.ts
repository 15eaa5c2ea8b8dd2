export const DIALECTS = ["sqlite", "postgresql"] as const;
export type Dialect = (typeof DIALECTS)[number];

export interface Migration {
  name: string;
  /** The sha256 of its SQL, as Prisma records it. */
  checksum: string;
  sql: string;
}

export type ColumnType = "INTEGER" | "BIGINT" | "REAL" | "TEXT" | "BOOLEAN" | "DATETIME" | "BLOB";

export interface Table {
  name: string;
  columns: Record<string, ColumnType>;
  /** The columns of its primary key. */
  key: string[];
  /** Whether the database numbers its rows. */
  autoIncrement: boolean;
}
