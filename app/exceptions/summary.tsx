import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import { type ExceptionCount, type ExceptionSummary, RECENT_DAYS } from "@/reports/exceptions/summary";
import { narrow, type Query } from "@/reports/model/query";
import { exceptionsLink } from "@/reports/render/exceptions";
import { Card, Columns } from "@/app/components/card";
import { Change } from "@/app/components/change";
import { TrendChart } from "@/app/components/charts/trend-chart";
import { Stat, Stats } from "@/app/components/stat";
import { Table } from "@/app/components/table";
import { Count } from "@/app/components/words";

const PSEUDO_LINTERS = new Map([
  ["all", "all linters"],
  ["idiometer", "//idiometer:ignore"],
]);

interface CountsProps {
  by: "linter" | "team";
  rows: ExceptionCount[];
  query: Query;
}

function Counts({ by, rows, query }: CountsProps): ReactNode {
  const linkOf = (name: string, reason?: "none"): string =>
    exceptionsLink(narrow(query, { [by]: name }), { reason });
  return (
    <Card title={`By ${by}`} flush>
      <Table
        label={`Suppressions by ${by}`}
        rows={rows}
        rowKey={({ name }) => name}
        scrolls
        columns={[
          {
            header: by === "team" ? "Team" : "Linter",
            cell: ({ name }) => (by === "linter" && PSEUDO_LINTERS.get(name)) || name,
          },
          {
            header: "Suppressions",
            numeric: true,
            cell: ({ name, total }) => <Count value={total} href={linkOf(name)} />,
          },
          {
            header: "No reason",
            numeric: true,
            cell: ({ name, withoutReason }) => (
              <Count value={withoutReason} href={`${linkOf(name, "none")}#list`} />
            ),
          },
        ]}
      />
    </Card>
  );
}

export function Summary({ summary, query }: { summary: ExceptionSummary; query: Query }): ReactNode {
  const { total, withoutReason, needingAttention, trend, byLinter, byTeam } = summary;
  const list = `${exceptionsLink(query)}#list`;
  const teams = <Counts by="team" rows={byTeam} query={query} />;
  return (
    <>
      <Stats>
        <Stat
          label="Suppressions"
          value={formatCount(total)}
          href={list}
          change={trend && <Change value={trend.change} unit="violations" />}
          detail={trend && `against ${RECENT_DAYS} days ago`}
        />
        <Stat
          label="With no reason"
          value={formatCount(withoutReason)}
          href={`${exceptionsLink(query, { reason: "none" })}#list`}
          detail={`of ${formatCount(total)}`}
        />
        <Stat
          label="To renew or remove"
          value={formatCount(needingAttention)}
          detail={needingAttention > 0 && "first in the list"}
        />
      </Stats>
      {trend && (
        <Card title="Over time">
          <TrendChart
            label="Suppressions"
            height={200}
            data={{ unit: "violations", axis: "time", series: ["Suppressions"], points: trend.points }}
          />
        </Card>
      )}
      {total > 0 &&
        (query.filter.linter === undefined ? (
          <Columns>
            <Counts by="linter" rows={byLinter} query={query} />
            {teams}
          </Columns>
        ) : (
          teams
        ))}
    </>
  );
}
