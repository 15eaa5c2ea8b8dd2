import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "../../prisma/store/database";
import { plural } from "../../lib/format";
import type { Query } from "../../reports/model/parameters";
import type { TeamRow } from "../../reports/teams/overview";
import { teamComparison, weekIn } from "../../reports/teams/request";
import { teamPath } from "../../reports/model/subject";
import { shortened, warningsSection } from "../../reports/teams/sections";
import { shortList, weekLine } from "../../reports/teams/wording";
import { Card } from "../components/card";
import { EmptyState } from "../components/empty-state";
import { guarded } from "../components/guarded";
import { Link } from "../components/link";
import { Notice } from "../components/notice";
import { PageHeader } from "../components/page-header";
import { SectionCard } from "./entries";
import { Migrations } from "./migrations";
import { StandingsTable } from "./standings-table";
import { Summary } from "./summary";
import { WeekPicker } from "./week-picker";

export const metadata: Metadata = { title: "Teams" };

const MOST_WARNINGS = 30;
const HOW_TO_OWN =
  "Give a repository a team in settings, or name teams in its CODEOWNERS file or in the policy.";

function TeamNote({ repositories, migrationsAtRisk, warnings }: TeamRow): ReactNode {
  return (
    <span className="flex flex-wrap gap-x-2">
      <span>{shortList(repositories)}</span>
      {migrationsAtRisk > 0 && (
        <span className="text-bad">{`${plural(migrationsAtRisk, "migration")} at risk`}</span>
      )}
      {warnings > 0 && <span className="text-warn">{plural(warnings, "data warning")}</span>}
    </span>
  );
}

export default function TeamsPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return guarded(async () => {
    const overview = await teamComparison(await getDatabase(), weekIn(await searchParams));
    const { teams, week } = overview;
    const warnings = (
      <SectionCard id="warnings" section={shortened(warningsSection(overview), MOST_WARNINGS)} />
    );
    if (teams.length === 0) {
      const settings = (
        <Link href="/settings" className="button-primary">
          Open settings
        </Link>
      );
      return (
        <>
          <EmptyState isPage title="No teams yet" actions={settings}>
            {`Teams appear here once a repository has been scored. ${HOW_TO_OWN}`}
          </EmptyState>
          {warnings}
        </>
      );
    }
    return (
      <>
        <PageHeader title="Teams" subtitle={weekLine(overview)}>
          <WeekPicker week={week} />
        </PageHeader>
        <Summary overview={overview} />
        {teams.every(({ isUnowned }) => isUnowned) && (
          <Notice title="No code has a team yet">{HOW_TO_OWN}</Notice>
        )}
        <Card
          title="Who needs help"
          hint="The steepest fall over four weeks comes first. Changes are in points."
          flush
        >
          <StandingsTable
            noun="Team"
            rows={teams}
            hrefOf={({ name }) => `${teamPath(name)}?week=${week.id}`}
            noteOf={TeamNote}
          />
        </Card>
        <Migrations overview={overview} />
        {warnings}
      </>
    );
  });
}
