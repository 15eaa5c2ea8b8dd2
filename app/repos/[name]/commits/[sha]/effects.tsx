import type { ReactNode } from "react";
import type { RuleEffect } from "../../../../../reports/commit";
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
  return (
    <Card
      flush
      title="By rule"
      hint="Points are what the score would have done had only that rule’s counts changed."
    >
      <Table
        scrolls
        label="Changes by rule"
        columns={columns}
        rows={rules}
        rowKey={(rule) => rule.id}
        isCurrent={isCurrent}
        empty="This commit changed nothing that a rule counts."
      />
    </Card>
  );
}
