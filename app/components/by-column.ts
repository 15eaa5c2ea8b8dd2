/** Rows on their way to the browser. A page that names each key once, and not in each row, is far smaller. */
export type ByColumn<Row> = { count: number; columns: { [Key in keyof Row]?: Row[Key][] } };

export function byColumn<Row extends object>(rows: readonly Row[]): ByColumn<Row> {
  const keys = new Set(rows.flatMap((row) => Object.keys(row) as (keyof Row)[]));
  const columns = Object.fromEntries([...keys].map((key) => [key, rows.map((row) => row[key])]));
  return { count: rows.length, columns: columns as ByColumn<Row>["columns"] };
}

export function byRow<Row>({ count, columns }: ByColumn<Row>): Row[] {
  const entries = Object.entries(columns) as [string, unknown[]][];
  const rowAt = (index: number): Row =>
    Object.fromEntries(entries.map(([key, all]) => [key, all[index]])) as Row;
  return Array.from({ length: count }, (_, index) => rowAt(index));
}
