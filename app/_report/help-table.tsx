import type { ReactNode } from "react";
import { andMore } from "@/reports/render/entries";
import type { HelpRow, HelpTable } from "@/reports/render/summary";
import { Link } from "@/app/components/link";
import { type Column, Table } from "@/app/components/table";
import { Toned, Words } from "@/app/components/words";

export function HelpRows({ table: { title, headers, rows, more } }: { table: HelpTable }): ReactNode {
  const [noun, bugs, open, net, density] = headers;
  const columns: Column<HelpRow>[] = [
    {
      header: noun,
      cell: ({ name }) => (
        <Link href={name.href} className="row-link block min-w-16 wrap-anywhere">
          {name.label}
        </Link>
      ),
    },
    { header: bugs, numeric: true, cell: (row) => <Words line={row.bugs} className="text-link relative" /> },
    { header: open, numeric: true, cell: (row) => <Words line={row.open} className="text-link relative" /> },
    { header: net, numeric: true, cell: (row) => <Toned {...row.net} /> },
    { header: density, numeric: true, optional: true, cell: (row) => row.density },
  ];
  return (
    <>
      <Table label={title} columns={columns} rows={rows} rowKey={({ name }) => name.href} />
      {more > 0 && (
        <p className="border-t border-line/60 px-4 py-2 text-[13px] text-muted sm:px-5">{andMore(more)}</p>
      )}
    </>
  );
}
