import type { ReactNode } from "react";
import { formatCount } from "../../../../lib/format";
import type { HotFile } from "../../../../reports/repository/hotspots";
import { findingsPath } from "../../../../reports/model/links";
import { Card } from "../../../components/card";
import { Link } from "../../../components/link";
import { PathText } from "../../../components/path-text";
import { Table, type Column } from "../../../components/table";
import { inRange, type Place } from "./place";

export function FixFirst({ files, place }: { files: HotFile[]; place: Place }): ReactNode {
  const name = ({ path, rule }: HotFile): ReactNode => (
    <>
      <Link
        href={inRange(place, findingsPath(place.name), { file: path, sort: "path" })}
        className="row-link wrap-anywhere"
      >
        <PathText path={path} />
      </Link>
      <div className="text-xs text-muted">Most often {rule}</div>
    </>
  );
  const columns: Column<HotFile>[] = [
    { header: "File", cell: name },
    { header: "Edits", numeric: true, cell: (file) => formatCount(file.edits) },
    { header: "Violations", numeric: true, cell: (file) => formatCount(file.violations) },
  ];
  return (
    <Card
      flush
      title="Fix these first"
      hint="Ranked by violations × the commits that edited the file in the last year."
    >
      <Table
        scrolls
        label="Fix these first"
        columns={columns}
        rows={files}
        rowKey={(file) => file.path}
        empty="No file that changed in the last year has a violation."
      />
    </Card>
  );
}
