import type { ReactNode } from "react";
import { scopeLabel } from "../../../../reports/repository/scope";
import type { ScopeReport } from "../../../../reports/repository/report";
import { Card } from "../../../components/card";
import { FlowChart } from "../../../components/charts/flow-chart";

export function WeeklyFlow({ report: { weeks, focus } }: { report: ScopeReport }): ReactNode {
  const { introduced, fixed, removed } = focus.headline;
  return (
    <Card
      title="Introduced against fixed"
      hint={`${scopeLabel(focus)}, per week. A click narrows the range to that week.`}
    >
      {introduced + fixed + removed > 0 ? (
        <FlowChart weeks={weeks} />
      ) : (
        <p className="text-muted">No finding was introduced, fixed or removed in this range.</p>
      )}
    </Card>
  );
}
