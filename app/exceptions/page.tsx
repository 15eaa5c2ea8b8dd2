import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { getDatabase } from "@/prisma/store/database";
import { EXCEPTION_STATUSES } from "@/reports/exceptions/list";
import { findExceptions } from "@/reports/exceptions/search";
import { oneOf, pageOf } from "@/reports/model/parameters";
import { loadSubject, subjectTitle, teamOf, teamsOf } from "@/reports/model/subject";
import { exceptionEntry, exceptionsLink, STATUS_WORDS } from "@/reports/render/exceptions";
import { shortList } from "@/reports/render/lines";
import { EntryText } from "@/app/_report/sections";
import { Card } from "@/app/components/card";
import { Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { Pagination } from "@/app/components/pagination";
import { NameSelect } from "@/app/findings/findings-card";
import { type PageProps, pageQuery } from "@/app/page-query";

export const metadata: Metadata = { title: "Exceptions" };

const PER_PAGE = 50;

export default function ExceptionsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const db = await getDatabase();
    const asked = await pageQuery(props);
    const status = oneOf(await props.searchParams, "status", EXCEPTION_STATUSES);
    const { query, items, unread, rules } = await findExceptions(db, asked);
    const { subject, filter } = query;
    const organisation = await loadSubject(db, { ...asked, subject: {} });
    const having = (wanted?: string): typeof items =>
      items.filter((each) => !wanted || each.status === wanted);
    const page = pageOf(having(status), query.view, PER_PAGE);
    const statuses = EXCEPTION_STATUSES.map(
      (each) => [each, `${STATUS_WORDS[each]} (${formatCount(having(each).length)})`] as const,
    );
    return (
      <>
        <PageHeader
          title={(subject.team ?? subject.repo) ? `Exceptions of ${subjectTitle(subject)}` : "Exceptions"}
          subtitle="Every comment that excuses code from a rule: whose it is, why, and for how long."
        />
        {unread.length > 0 && (
          <Notice tone="warning" title={`Those of ${shortList(unread)} are not known until the next sync.`} />
        )}
        <Card
          flush
          title={plural(page.total, "exception")}
          hint="At the newest commits. Those to renew or remove come first, and then the oldest."
        >
          <FilterForm label="Filter the exceptions" className="flex flex-wrap gap-2 px-4 pb-4 sm:px-5">
            <NameSelect
              name="team"
              all="All teams"
              names={teamsOf(organisation).map((team) => team.subject.team ?? "")}
              query={query}
            />
            <NameSelect
              name="repo"
              all="All repositories"
              names={teamOf(organisation, subject.team).repositories.map(({ repository }) => repository.name)}
              query={query}
            />
            <Select
              name="rule"
              label="Rule"
              value={filter.rule}
              options={[["", "All rules"], ...rules.map((id) => [id, id] as const)]}
            />
            <Select name="status" label="Status" value={status} options={[["", "Any status"], ...statuses]} />
            <button className="sr-only">Show</button>
          </FilterForm>
          {page.total === 0 && (
            <p className="border-t border-line px-5 py-10 text-center text-muted">
              {(status ?? filter.rule)
                ? "No exceptions match."
                : "None. A finding’s card shows the comment that makes one."}
            </p>
          )}
          <ul>
            {page.items.map((exception, index) => (
              <li key={index} className="border-t border-line px-4 py-3 sm:px-5">
                <EntryText {...exceptionEntry(exception)} />
              </li>
            ))}
          </ul>
          <Pagination
            paging={page}
            path={exceptionsLink(query, status)}
            query={{ perPage: query.view.perPage?.toString() }}
          />
        </Card>
      </>
    );
  });
}
