import type { ReactNode } from "react";
import type { Query } from "@/reports/model/query";
import { type ReportSubject, teamOf, teamsOf } from "@/reports/model/subject";
import { NameSelect } from "@/app/findings/findings-card";

/** The fields of a `FilterForm` that choose a team and one of its repositories. */
export function SubjectSelects({
  organisation,
  query,
}: {
  organisation: ReportSubject;
  query: Query;
}): ReactNode {
  const teams = teamsOf(organisation).map(({ subject }) => subject.team ?? "");
  const names = teamOf(organisation, query.subject.team).repositories.map(
    ({ repository }) => repository.name,
  );
  return (
    <>
      <NameSelect name="team" all="All teams" names={teams} query={query} />
      <NameSelect name="repo" all="All repositories" names={names} query={query} />
    </>
  );
}
