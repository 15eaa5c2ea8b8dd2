import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { reportLink } from "@/reports/model/links";
import { narrow, type Query, viewed } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import { periodLine } from "@/reports/render/headlines";
import { warningSection } from "@/reports/render/details";
import { healthReport } from "@/reports/teams/report";
import { ActiveFilters } from "@/app/components/active-filters";
import { EmptyState } from "@/app/components/empty-state";
import { Link } from "@/app/components/link";
import { LiveRefresh } from "@/app/components/live-refresh";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { PeriodPicker } from "./period-picker";
import { reportBody } from "./report-body";
import { SectionCard } from "./sections";

const HOW_TO_OWN =
  "Give a repository a team in settings, or name teams in its CODEOWNERS file or in the policy.";

/** The page of the organisation's report, or of a team's. */
export async function reportPage(asked: Query): Promise<ReactNode> {
  const report = await healthReport(await getDatabase(), asked);
  const query = viewed(report.query, asked.view);
  const isTeam = query.subject.team !== undefined;
  if (!isTeam && report.teams.length === 0) {
    return (
      <>
        <EmptyState
          isPage
          title="No teams yet"
          actions={
            <Link href="/settings" className="button-primary">
              Open settings
            </Link>
          }
        >
          {`Teams appear here once a repository has been scored. ${HOW_TO_OWN}`}
        </EmptyState>
        <SectionCard id="warnings" section={warningSection(report)} />
      </>
    );
  }
  const crumbs = isTeam ? [{ label: "Teams", href: reportLink(narrow(query, { team: undefined })) }] : [];
  return (
    <>
      <PageHeader
        title={isTeam ? subjectTitle(query.subject) : "Teams"}
        crumbs={crumbs}
        subtitle={periodLine(report.period)}
      >
        <PeriodPicker report={{ query, period: report.period }} linkOf={reportLink} />
      </PageHeader>
      <ActiveFilters query={query} names={["repo", "rule", "severity"]} linkOf={reportLink} />
      {!isTeam && report.teams.every(({ isUnowned }) => isUnowned) && (
        <Notice title="No code has a team yet">{HOW_TO_OWN}</Notice>
      )}
      <LiveRefresh isBusy={false} />
      {await reportBody({ report, query })}
    </>
  );
}
