import { unescape } from "node:querystring";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "../../../prisma/store/database";
import { repositoryPath } from "../../../reports/model/links";
import type { Query } from "../../../reports/model/parameters";
import type { Report } from "../../../reports/teams/report";
import { healthReport, weekIn } from "../../../reports/teams/request";
import { scopeTitle } from "../../../reports/model/subject";
import { sectionsOf, shortened } from "../../../reports/teams/sections";
import { isQuiet } from "../../../reports/teams/verdict";
import { weekLine } from "../../../reports/teams/wording";
import { Card, Columns } from "../../components/card";
import { guarded } from "../../components/guarded";
import { PageHeader } from "../../components/page-header";
import { SectionCard } from "../entries";
import { Migrations } from "../migrations";
import { StandingsTable } from "../standings-table";
import { Summary } from "../summary";
import { WeekPicker } from "../week-picker";
import { WeeklyChart } from "../weekly-chart";
import { PrintButton } from "./print-button";

interface Props {
  params: Promise<{ team: string[] }>;
  searchParams: Promise<Query>;
}

const MOST_SUPPRESSIONS = 10;
const POINTS_HINT = "Arrows are points of the score.";

async function teamOf({ params }: Props): Promise<string> {
  // Unlike decodeURIComponent, this leaves a stray % as it is.
  return unescape((await params).team.join("/"));
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: await teamOf(props) };
}

function Lists({ report }: { report: Report }): ReactNode {
  const sections = sectionsOf(report);
  const none = isQuiet(report) ? undefined : "None this week.";
  const suppressions = shortened(sections.suppressions, MOST_SUPPRESSIONS);
  return (
    <div className="print:*:grid-cols-2">
      <Columns>
        <SectionCard section={sections.rulesDown} hint={POINTS_HINT} empty={none} />
        <SectionCard section={sections.rulesUp} hint={POINTS_HINT} empty={none} />
        <SectionCard section={sections.packagesDown} empty={none} />
        <SectionCard section={sections.packagesUp} empty={none} />
        <SectionCard
          section={sections.fixes}
          hint="The points that each would add."
          empty="Nothing to fix."
        />
        <SectionCard
          section={suppressions}
          hint="They leave the score, but are not fixed."
          empty="None this week."
        />
      </Columns>
    </div>
  );
}

export default function TeamPage(props: Props): Promise<ReactNode> {
  return guarded(async () => {
    const week = weekIn(await props.searchParams);
    const report = await healthReport(await getDatabase(), { kind: "team", name: await teamOf(props) }, week);
    const { warnings, departures } = sectionsOf(report);
    const scores = report.trend.map(({ score }) => score);
    return (
      <>
        <PageHeader
          title={scopeTitle(report.scope)}
          crumbs={[{ label: "Teams", href: `/teams?week=${report.week.id}` }]}
          subtitle={weekLine(report)}
        >
          <WeekPicker week={report.week} />
          <PrintButton />
        </PageHeader>
        <Summary overview={report} />
        <Card
          title="Score, week by week"
          hint="For the code that it owns today. A repository that joins makes no step."
        >
          <WeeklyChart label="Score" unit="score" values={scores} week={report.week} height={220} />
        </Card>
        <Lists report={report} />
        <Migrations overview={report} />
        <Card title="Repositories" flush>
          <StandingsTable
            noun="Repository"
            rows={report.repositories}
            hrefOf={({ name }) => repositoryPath(name)}
            noteOf={({ isWhole }) => !isWhole && "some of its files"}
          />
        </Card>
        <SectionCard id="warnings" section={warnings} />
        <SectionCard section={departures} />
      </>
    );
  });
}
