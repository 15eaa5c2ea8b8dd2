import type { ReactNode } from "react";
import { formatDay } from "@/lib/format";
import { findNewSuppressions } from "@/reports/exceptions/new-suppressions";
import { inRepository } from "@/reports/findings/list";
import { listConfigChanges } from "@/reports/linters/config-changes";
import { toConfigMarks } from "@/reports/linters/config-marks";
import { chartsLink } from "@/reports/model/links";
import { withUsualPeriod } from "@/reports/model/period";
import { describeRange } from "@/reports/model/range";
import { lastYear } from "@/reports/overview";
import { type Breakdown, breakdownOf } from "@/reports/repository/breakdown";
import { chartOf } from "@/reports/repository/chart";
import { heatMapOf, hotFiles } from "@/reports/repository/hotspots";
import { type OpenRepository, reopen } from "@/reports/repository/open";
import { summaryOf } from "@/reports/repository/report";
import { weeksOf } from "@/reports/repository/trend";
import { byColumn } from "@/app/components/by-column";
import { Card, Columns } from "@/app/components/card";
import { FlowChart } from "@/app/components/charts/flow-chart";
import { InBrowser } from "@/app/components/charts/in-browser";
import { TrendCard } from "@/app/components/charts/trend-card";
import { MatrixTable } from "@/app/components/matrix";
import { rangeText } from "@/app/components/range-picker";
import { Outcome } from "@/app/components/outcome";
import { findingsCard } from "@/app/findings/findings-card";
import { PackagesCard, RulesCard } from "./breakdown";
import { ConfigChanges } from "./config-changes";
import { Downloads } from "./downloads";
import { FixFirst } from "./fix-first";
import { Frame } from "./frame";
import { Golangci } from "./golangci";
import { Folders, headingOf } from "./heading";
import { LeftOut } from "./left-out";
import { MoverCards } from "./movers";

const FLOW_HEIGHT = 220;

/** What only the repository's own page has. */
function WholeRepository({
  repository,
  breakdown,
}: {
  repository: OpenRepository;
  breakdown: Breakdown;
}): ReactNode {
  const { query, range, status } = repository;
  const { introduced, fixed, removed } = breakdown.whole;
  const { from, to } = describeRange(query.period, range);
  const matrix = heatMapOf(repository, breakdown);
  return (
    <>
      <FixFirst files={hotFiles(repository)} query={query} />
      <LeftOut repository={repository} />
      {query.subject.team === undefined && <Golangci name={status.name} />}
      <details className="space-y-5 not-has-[section]:hidden not-open:print:hidden">
        <summary className="w-fit font-medium text-muted hover:text-ink">More charts</summary>
        {introduced + fixed + removed > 0 && (
          <Card title="Introduced and fixed" hint="Per week. A click narrows the range to that week.">
            <InBrowser hasLegend height={FLOW_HEIGHT}>
              <FlowChart
                flows={byColumn(weeksOf(repository))}
                from={formatDay(from)}
                to={formatDay(to)}
                height={FLOW_HEIGHT}
              />
            </InBrowser>
          </Card>
        )}
        {matrix.rows.length > 0 && (
          <Card title="Where the findings are" hint="The packages and rules with most open findings.">
            <MatrixTable
              label="Findings by package and rule"
              matrix={matrix}
              query={query}
              rowsAre="packages"
            />
          </Card>
        )}
      </details>
      <Downloads name={status.name} />
    </>
  );
}

/** A repository's page, and those of its packages and rules: one page under a narrower query. */
export async function chartsPage(asked: OpenRepository): Promise<ReactNode> {
  const repository = reopen(asked, withUsualPeriod(asked.query, lastYear));
  const { query, status } = repository;
  const { rule, package: folder } = query.filter;
  const heading = headingOf(repository);
  const section = folder !== undefined ? "Packages" : rule === undefined ? "Overview" : undefined;
  const filters = [
    "team",
    "linter",
    "severity",
    "file",
    ...(folder === undefined ? [] : (["rule"] as const)),
  ] as const;
  const frame = { repository, section, heading, filters, linkOf: chartsLink } as const;
  const chart = await chartOf(repository);
  if (status.condition === "no-go" && chart.points.every((point) => point.checked === 0)) {
    return (
      <Frame {...frame}>
        <LeftOut repository={repository} />
      </Frame>
    );
  }

  const parts = repository.part ? [repository.part] : [];
  const configChanges = await listConfigChanges(repository.db, parts);
  const newSuppressions = await findNewSuppressions(repository.db, parts, query);
  const breakdown = breakdownOf(repository);
  const summary = summaryOf(repository, breakdown.whole);
  const rules = rule === undefined && <RulesCard breakdown={breakdown} query={query} />;
  const packages = (folder === undefined || breakdown.packages.length > 1) && (
    <PackagesCard breakdown={breakdown} query={query} />
  );
  return (
    <Frame {...frame}>
      <Outcome figures={{ ...summary, newSuppressions }} query={query} />
      <TrendCard
        isOfCommits
        query={query}
        linkOf={chartsLink}
        chart={{ ...chart, configChanges: toConfigMarks(configChanges, repository) }}
        figures={summary}
        dates={rangeText(summary.range)}
      />
      <Folders repository={repository} />
      {rules && packages ? (
        <Columns>
          {rules}
          {packages}
        </Columns>
      ) : (
        rules || packages
      )}
      <MoverCards movers={summary} query={query} />
      {heading ? (
        await findingsCard({ scope: inRepository(repository), linkOf: chartsLink, filters: "few" })
      ) : (
        <>
          <ConfigChanges changes={configChanges} query={query} />
          <WholeRepository repository={repository} breakdown={breakdown} />
        </>
      )}
    </Frame>
  );
}
