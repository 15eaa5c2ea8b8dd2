import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import { findingsLink } from "@/reports/model/links";
import { type Filter, narrow, type Query } from "@/reports/model/query";
import type { HotFile } from "@/reports/repository/hotspots";
import { Card } from "@/app/components/card";
import { Link } from "@/app/components/link";
import { PathText } from "@/app/components/path-text";
import { type Column, Table } from "@/app/components/table";
import { Count } from "@/app/components/words";

export function FixFirst({ files, query }: { files: HotFile[]; query: Query }): ReactNode {
  if (files.length === 0) return null;
  const linkOf = ({ path }: HotFile, filter: Filter = {}): string =>
    findingsLink(narrow(query, { file: path, ...filter }), { sort: "severity" });
  const name = (file: HotFile): ReactNode => (
    <>
      <Link href={linkOf(file)} className="row-link wrap-anywhere">
        <PathText path={file.path} />
      </Link>
      <div className="text-xs text-muted">{file.rule}</div>
    </>
  );
  const columns: Column<HotFile>[] = [
    { header: "File", cell: name },
    {
      header: "Bugs",
      numeric: true,
      cell: (file) => <Count value={file.bugs} href={linkOf(file, { severity: "bug" })} />,
    },
    { header: "Open", numeric: true, cell: (file) => <Count value={file.violations} href={linkOf(file)} /> },
    { header: "Edits", numeric: true, cell: (file) => formatCount(file.edits) },
  ];
  return (
    <Card
      flush
      title="Fix these first"
      hint="Files with bugs, then those with many findings that are often edited."
    >
      <Table label="Fix these first" columns={columns} rows={files} rowKey={(file) => file.path} />
    </Card>
  );
}
