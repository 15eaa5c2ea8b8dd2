import type { Metadata } from "next";
import type { ReactNode } from "react";
import { inRepository } from "@/reports/findings/list";
import { findingsLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import { teamsOf, wholeSubject } from "@/reports/model/subject";
import { guarded } from "@/app/components/guarded";
import { findingsCard, NameSelect } from "@/app/findings/findings-card";
import { Frame } from "@/app/repos/[name]/_components/frame";
import { openPage, type RepositoryProps, titleOf } from "@/app/repos/[name]/_components/open-page";

export const generateMetadata = (props: RepositoryProps): Promise<Metadata> => titleOf(props, "Findings");

const linkOf = (query: Query): string => findingsLink(query, query.view);

export default function FindingsPage(props: RepositoryProps): Promise<ReactNode> {
  return guarded(async () => {
    const repository = await openPage(props);
    const { query, part } = repository;
    const teams = part ? teamsOf(wholeSubject([part])).map(({ subject }) => subject.team ?? "") : [];
    const children = <NameSelect name="team" all="All teams" names={teams} query={query} />;
    return (
      <Frame
        repository={repository}
        section="Findings"
        linkOf={linkOf}
        filters={["linter", "package", "file"]}
      >
        {await findingsCard({ scope: inRepository(repository), linkOf, children })}
      </Frame>
    );
  });
}
