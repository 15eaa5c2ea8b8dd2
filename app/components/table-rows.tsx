"use client";

import type { ReactNode } from "react";

export type TableRow = [key: string | number, isCurrent: boolean, ...cells: ReactNode[]];

/** The server sends only what is in the cells, which is far less to write and to read than their markup. */
export function TableRows({ rows, classes }: { rows: TableRow[]; classes: string[] }): ReactNode {
  return rows.map(([key, isCurrent, ...cells]) => (
    <tr key={key} aria-current={isCurrent || undefined}>
      {cells.map((cell, index) => (
        <td key={index} className={classes[index]}>
          {cell}
        </td>
      ))}
    </tr>
  ));
}
