/** The lines of a table whose columns are aligned by spaces. The keys of `columns` are its header. */
export function tableLines<Row>(columns: Record<string, (row: Row) => string>, rows: Row[]): string[] {
  const padded = Object.entries(columns).map(([header, cell]) => {
    const cells = [header, ...rows.map(cell)];
    const width = cells.reduce((widest, text) => Math.max(widest, text.length), 0);
    return cells.map((text) => text.padEnd(width));
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    padded
      .map((cells) => cells[line])
      .join("  ")
      .trimEnd(),
  );
}
