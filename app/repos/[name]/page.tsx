import type { Metadata } from "next";
import type { ReactNode } from "react";
import { repositoryPath } from "../../../reports/model/links";
import { repositoryReport } from "../../../reports/repository/report";
import { Columns } from "../../components/card";
import { guarded } from "../../components/guarded";
import { Downloads } from "./_components/downloads";
import { FixFirst } from "./_components/fix-first";
import { Frame } from "./_components/frame";
import { HeadlineStats } from "./_components/headline-stats";
import { HeatMapCard } from "./_components/heat-map";
import { LeftOut } from "./_components/left-out";
import { Movers } from "./_components/movers";
import { openPage, titleOf, type PageProps } from "./_components/open-page";
import { PackageStandings, RuleStandings } from "./_components/standings";
import { TrendCard } from "./_components/trend-card";
import { WeeklyFlow } from "./_components/weekly-flow";

export const generateMetadata = (props: PageProps): Promise<Metadata> => titleOf(props);

export default function RepositoryPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const { repository, name, query } = await openPage(props);
    const report = repositoryReport(repository, query);
    const place = { name, path: repositoryPath(name), query };
    const frame = { repository: report.repository, place, section: "Overview", range: report.range } as const;
    if (
      report.repository.condition === "no-go" &&
      report.chart.points.every((point) => point.checked === 0)
    ) {
      return (
        <Frame {...frame}>
          <LeftOut report={report} place={place} />
        </Frame>
      );
    }
    return (
      <Frame {...frame}>
        <HeadlineStats report={report} place={place} />
        <TrendCard report={report} place={place} />
        <Columns>
          <RuleStandings report={report} place={place} />
          <PackageStandings report={report} place={place} />
        </Columns>
        <Movers report={report} place={place} />
        <WeeklyFlow report={report} />
        <HeatMapCard heatMap={report.heatMap} place={place} />
        <Columns>
          <FixFirst files={report.fixFirst} place={place} />
          <LeftOut report={report} place={place} />
        </Columns>
        <Downloads name={name} />
      </Frame>
    );
  });
}
