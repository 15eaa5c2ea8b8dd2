import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { findingScope } from "@/reports/findings/list";
import { linkTo, reportLink } from "@/reports/model/links";
import { commonPresets, extentOf } from "@/reports/model/parts";
import { isAskedFor } from "@/reports/model/period";
import { narrow, type Query } from "@/reports/model/query";
import { describeRange } from "@/reports/model/range";
import { loadSubject, subjectTitle, teamOf, teamsOf } from "@/reports/model/subject";
import { loadWhole } from "@/reports/teams/comparison";
import { ActiveFilters } from "@/app/components/active-filters";
import { guarded } from "@/app/components/guarded";
import { LiveRefresh } from "@/app/components/live-refresh";
import { PageHeader } from "@/app/components/page-header";
import { rescoringNotice } from "@/app/components/rescoring-notice";
import { RangePicker } from "@/app/components/range-picker";
import { type PageProps, pageQuery } from "@/app/page-query";
import { findingsCard, isOfPeriod, NameSelect } from "./findings-card";

export const metadata: Metadata = { title: "Findings" };

const linkOf = (query: Query): string => linkTo("/findings", query);

export default function FindingsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const db = await getDatabase();
    const scope = await findingScope(db, await pageQuery(props));
    const { query } = scope;
    const { team, repo } = query.subject;
    const organisation = await loadSubject(db, { ...query, subject: {} });
    const teams = teamsOf(repo === undefined ? organisation : await loadWhole(db, query)).map(
      ({ subject }) => subject.team ?? "",
    );
    const { repositories, parts } = teamOf(organisation, team);
    const children = (
      <>
        <NameSelect name="team" all="All teams" names={teams} query={query} />
        <NameSelect
          name="repo"
          all="All repositories"
          names={repositories.map(({ repository }) => repository.name)}
          query={query}
        />
      </>
    );
    const range =
      repo === undefined &&
      (isOfPeriod(query.view) || isAskedFor(query.period)) &&
      describeRange(query.period, extentOf(parts, query.period));
    const crumbs =
      team === undefined
        ? []
        : [
            {
              label: subjectTitle({ team }),
              href: reportLink({ ...narrow(query, { repo: undefined }), filter: {} }),
            },
          ];
    return (
      <>
        <PageHeader
          title={
            team === undefined && repo === undefined
              ? "Findings"
              : `Findings of ${subjectTitle(query.subject)}`
          }
          crumbs={crumbs}
        >
          {range && (
            <RangePicker query={query} range={range} linkOf={linkOf} presets={commonPresets(parts)} />
          )}
        </PageHeader>
        <ActiveFilters query={query} names={["linter", "package", "file"]} linkOf={linkOf} />
        {await rescoringNotice(query)}
        <LiveRefresh isBusy={false} />
        {await findingsCard({ scope, linkOf, children })}
      </>
    );
  });
}
