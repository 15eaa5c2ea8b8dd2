import type { ReactNode } from "react";
import { chartsLink, findingsLink } from "@/reports/model/links";
import type { Paged } from "@/reports/model/parameters";
import { narrow, type Query } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import type { RuleInRepository, RuleReport } from "@/reports/rules/rule";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { Pagination } from "@/app/components/pagination";
import { Sparkline } from "@/app/components/sparkline";
import { type Column, Table } from "@/app/components/table";
import { Count, Toned } from "@/app/components/words";
import { Compliance } from "@/app/rules/rule-table";

interface Props {
  report: RuleReport;
  query: Query;
}

export function RuleRepositories({
  report: { rule },
  query,
  page,
}: Props & { page: Paged<RuleInRepository> }): ReactNode {
  const queryOf = ({ name }: RuleInRepository): Query => narrow(query, { repo: name });
  const columns: Column<RuleInRepository>[] = [
    {
      header: "Repository",
      cell: (row) => (
        <Link href={chartsLink(queryOf(row))} className="row-link wrap-anywhere">
          {row.name}
        </Link>
      ),
    },
    { header: "Trend", optional: true, cell: (row) => <Sparkline values={row.findingsLine} width={120} /> },
    ...(rule.countOnly
      ? []
      : [{ header: "Compliance", numeric: true, cell: (row: RuleInRepository) => <Compliance of={row} /> }]),
    { header: "Net", numeric: true, cell: (row) => <Toned {...netFigure(row)} /> },
    {
      header: "Open",
      numeric: true,
      cell: (row) => <Count value={row.violations} href={findingsLink(queryOf(row))} />,
    },
  ];
  return (
    <Card flush id="repositories" title="By repository" hint="Most findings first.">
      <Table label="Repositories" columns={columns} rows={page.items} rowKey={(row) => row.name} />
      <Pagination paging={page} path={chartsLink(query)} anchor="repositories" />
    </Card>
  );
}
