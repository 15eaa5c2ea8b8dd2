import type { ReactNode } from "react";
import { EVENT_KINDS, type RuleEffect } from "../../../../../reports/repository/commit";
import { formatPoints, plural } from "../../../../../lib/format";
import { Card } from "../../../../components/card";
import { Change } from "../../../../components/change";
import { Link } from "../../../../components/link";
import { Table, type Column } from "../../../../components/table";
import { Count } from "../../_components/count";
import { refined, type Place } from "../../_components/place";

export function Effects({ rules, place }: { rules: RuleEffect[]; place: Place }): ReactNode {
  const isCurrent = ({ id }: RuleEffect): boolean => id === place.query.rule;
  const name = (rule: RuleEffect): ReactNode => (
    <Link
      href={`${refined(place, { rule: isCurrent(rule) ? undefined : rule.id, kind: undefined })}#findings`}
      className="row-link"
    >
      {rule.id}
    </Link>
  );
  const columns: Column<RuleEffect>[] = [
    { header: "Rule", cell: name },
    {
      header: "Sites",
      numeric: true,
      optional: true,
      cell: (rule) => <Change value={rule.checked} unit="sites" />,
    },
    { header: "Introduced", numeric: true, cell: (rule) => <Count value={rule.introduced} /> },
    { header: "Fixed", numeric: true, cell: (rule) => <Count value={rule.fixed} /> },
    { header: "Suppressed", numeric: true, optional: true, cell: (rule) => <Count value={rule.silenced} /> },
    { header: "Removed", numeric: true, optional: true, cell: (rule) => <Count value={rule.removed} /> },
    { header: "Points", numeric: true, cell: (rule) => <Change value={rule.effect} /> },
  ];
  if (rules.some((rule) => rule.unsilenced > 0)) {
    columns.splice(-1, 0, {
      header: "Unsuppressed",
      numeric: true,
      optional: true,
      cell: (rule) => <Count value={rule.unsilenced} />,
    });
  }
  const telling = rules.filter(
    (rule) => EVENT_KINDS.some((kind) => rule[kind] > 0) || formatPoints(rule.effect ?? 0) !== "0",
  );
  const others = rules.length - telling.length;
  const rest =
    others > 0
      ? `Under ${plural(others, telling.length > 0 ? "other rule" : "rule")} it only added or deleted sites that comply.`
      : "";
  return (
    <Card
      flush
      title="By rule"
      hint={telling.length > 0 && `Points are each rule’s own effect on the score. ${rest}`}
    >
      <Table
        scrolls
        label="Changes by rule"
        columns={columns}
        rows={telling}
        rowKey={(rule) => rule.id}
        isCurrent={isCurrent}
        empty={rest || "This commit changed nothing that a rule counts."}
      />
    </Card>
  );
}
