"use client";

import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";

/** By column. In an array, React would ask for a key on each. */
type Cells = Record<number, ReactNode>;

type TableRow = [key: string | number, isCurrent: boolean, cells: Cells];

interface Props {
  label: string;
  headers: Cells;
  /** Of each column. */
  classes: string[];
  rows: TableRow[];
  /** How many rows there are, if only the first are shown until all are asked for. */
  foldedFrom?: number;
}

/** The server sends only what is in the cells, which is far less to write and to read than their markup. */
export function TableMarkup({ label, headers, classes, rows, foldedFrom }: Props): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className={`relative overflow-x-auto -outline-offset-2 ${foldedFrom ? "folded" : ""}`}
    >
      <table aria-label={label} className="data-table">
        <thead>
          <tr>
            {classes.map((className, index) => (
              <th key={index} scope="col" className={className}>
                {headers[index]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, isCurrent, cells]) => (
            <tr key={key} aria-current={isCurrent || undefined}>
              {classes.map((className, index) => (
                <td key={index} className={className}>
                  {cells[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {foldedFrom && (
        <label className="flex cursor-pointer items-center gap-2 border-t border-line px-4 py-2.5 text-[13px] text-muted sm:px-5 print:hidden">
          <input type="checkbox" className="size-4 accent-accent" />
          {`Show all ${formatCount(foldedFrom)}`}
        </label>
      )}
    </div>
  );
}
