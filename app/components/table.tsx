import type { ReactNode } from "react";
import { TableMarkup } from "./table-markup";

export interface Column<Row> {
  header: ReactNode;
  cell: (row: Row) => ReactNode;
  /** Aligned right, and never wrapped. */
  numeric?: boolean;
  /** Left out at phone width; with "wide", wherever a table of many columns would crush the first. */
  optional?: boolean | "wide";
}

interface Props<Row> {
  /** For screen readers. */
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  isCurrent?: (row: Row) => boolean;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
  /** Shows only the first rows of a long table, until asked for all. */
  scrolls?: boolean;
  /** Leaves the rows that `scrolls` hides out of the markup. */
  omitsFolded?: boolean;
}

/** As in the class `folded`. */
const UNFOLDED_ROWS = 10;

function classesOf(columns: readonly Column<never>[]): string[] {
  const lastOnPhone = columns.findLastIndex((column) => !column.optional);
  return columns.map(({ numeric, optional }, index) => {
    const onPhone =
      optional === "wide"
        ? " not-print:max-lg:hidden"
        : optional
          ? " not-print:max-sm:hidden"
          : index === lastOnPhone
            ? " max-sm:pr-4"
            : "";
    return (numeric ? "text-right whitespace-nowrap" : "text-left") + onPhone;
  });
}

export function Table<Row>({
  label,
  columns,
  rows,
  rowKey,
  isCurrent,
  empty,
  scrolls,
  omitsFolded,
}: Props<Row>): ReactNode {
  if (rows.length === 0) return <p className="px-4 pt-1 pb-5 text-muted sm:px-5">{empty ?? "None."}</p>;
  return (
    <TableMarkup
      label={label}
      headers={{ ...columns.map(({ header }) => header) }}
      classes={classesOf(columns)}
      rows={(omitsFolded ? rows.slice(0, UNFOLDED_ROWS) : rows).map((row) => [
        rowKey(row),
        isCurrent?.(row) ?? false,
        { ...columns.map((column) => column.cell(row)) },
      ])}
      foldedFrom={scrolls && rows.length > UNFOLDED_ROWS ? rows.length : undefined}
    />
  );
}
