import type { ReactNode } from "react";
import { formatPoints } from "@/lib/format";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import { EVENT_KINDS } from "@/reports/model/finding-kinds";
import { commitLink } from "@/reports/model/links";
import { narrow, type Query, type View } from "@/reports/model/query";
import { netFigure } from "@/reports/render/lines";
import type { CommitReport, RuleEffect } from "@/reports/repository/commit";
import { Card } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { Link } from "@/app/components/link";
import { type Column, Table } from "@/app/components/table";
import { Count, Toned } from "@/app/components/words";

export function Effects({
  report: { rules, commit },
  query,
}: {
  report: CommitReport;
  query: Query;
}): ReactNode {
  const linkOf = ({ id }: RuleEffect, view?: View): string =>
    commitLink(narrow(query, { rule: id }), commit.sha, view);
  const count = (header: string, kind: FindingEventKind, optional = true): Column<RuleEffect> => ({
    header,
    numeric: true,
    optional,
    cell: (rule) => <Count value={rule[kind]} href={`${linkOf(rule, { kind })}#findings`} />,
  });
  const columns: Column<RuleEffect>[] = [
    {
      header: "Rule",
      cell: (rule) => (
        <Link href={linkOf(rule)} className="row-link">
          {rule.id}
        </Link>
      ),
    },
    count("Introduced", "introduced", false),
    count("Fixed", "fixed", false),
    count("Suppressed", "silenced"),
    count("Removed", "removed"),
    ...(commit.unsilenced > 0 ? [count("Unsuppressed", "unsilenced")] : []),
    {
      header: "Net",
      numeric: true,
      cell: (rule) => <Toned {...netFigure({ ...rule, net: rule.violations })} />,
    },
    { header: "Score", numeric: true, optional: true, cell: (rule) => <Change value={rule.effect} /> },
  ];
  const telling = rules.filter(
    (rule) =>
      rule.violations !== 0 ||
      EVENT_KINDS.some((kind) => rule[kind] > 0) ||
      formatPoints(rule.effect ?? 0) !== "0",
  );
  return (
    <Card flush title="By rule">
      <Table
        scrolls
        label="Changes by rule"
        columns={columns}
        rows={telling}
        rowKey={(rule) => rule.id}
        empty="This commit changed no findings."
      />
    </Card>
  );
}
