import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { getDatabase } from "@/prisma/store/database";
import { type Exception, EXCEPTION_STATUSES } from "@/reports/exceptions/list";
import { listExceptions, parseChoice, searchExceptions } from "@/reports/exceptions/search";
import { summariseExceptions } from "@/reports/exceptions/summary";
import { loadSubject, subjectTitle } from "@/reports/model/subject";
import { exceptionEntry, exceptionsLink, STATUS_WORDS } from "@/reports/render/exceptions";
import { shortList } from "@/reports/render/lines";
import { ActiveFilters } from "@/app/components/active-filters";
import { Card } from "@/app/components/card";
import { Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Link } from "@/app/components/link";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { Pagination } from "@/app/components/pagination";
import { Toned, Words } from "@/app/components/words";
import { type PageProps, pageQuery } from "@/app/page-query";
import { SubjectSelects } from "./subject-selects";
import { Summary } from "./summary";

export const metadata: Metadata = { title: "Exceptions" };

const REASONS = [
  ["", "With or without a reason"],
  ["given", "With a reason"],
  ["none", "With no reason"],
] as const;

function ExceptionItem({ exception }: { exception: Exception }): ReactNode {
  const { title, figure, details } = exceptionEntry(exception);
  return (
    <li className="border-t border-line px-4 py-2.5 wrap-anywhere sm:px-5">
      <div className="flex justify-between gap-3">
        <code className="min-w-0 font-mono text-[13px]">{exception.text}</code>
        {figure && <Toned {...figure} />}
      </div>
      <p className="mt-0.5 text-[13px] text-muted">
        <Words line={[...title, ...details.flatMap((line) => [" · ", ...line])]} />
      </p>
    </li>
  );
}

export default function ExceptionsPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const db = await getDatabase();
    const search = await searchExceptions(db, await pageQuery(props));
    const { query, found } = search;
    const { subject } = query;
    const choice = parseChoice(await props.searchParams);
    const summary = await summariseExceptions(db, search);
    const page = listExceptions(search, choice);
    const statuses = EXCEPTION_STATUSES.flatMap((status) => {
      const count = found.filter((each) => each.status === status).length;
      const label = `${STATUS_WORDS[status]} (${formatCount(count)})`;
      return count > 0 || status === choice.status ? [[status, label] as const] : [];
    });
    const listFilters = (
      <FilterForm label="Filter the list">
        <Select name="reason" label="Reason" value={choice.reason} options={REASONS} />
        <Select
          name="status"
          label="Status"
          value={choice.status}
          options={[["", "Any status"], ...statuses]}
        />
        <button className="sr-only">Show</button>
      </FilterForm>
    );
    return (
      <>
        <PageHeader
          title={(subject.team ?? subject.repo) ? `Exceptions of ${subjectTitle(subject)}` : "Exceptions"}
          subtitle="Every //nolint and other comment that suppresses a linter, at the newest commits."
        >
          <FilterForm label="Filter the exceptions">
            <SubjectSelects organisation={await loadSubject(db, { ...query, subject: {} })} query={query} />
          </FilterForm>
        </PageHeader>
        <ActiveFilters query={query} names={["linter", "rule"]} linkOf={exceptionsLink} />
        {summary.unread.length > 0 && (
          <Notice
            tone="warning"
            title={`The figures of ${shortList(summary.unread)} are incomplete until the next sync.`}
          />
        )}
        <Summary summary={summary} query={query} />
        <Card
          id="list"
          flush
          title={plural(page.total, "exception")}
          hint={
            choice.written ? (
              <>
                {"Only those that the chosen period added. "}
                <Link
                  href={`${exceptionsLink(query, { ...choice, written: undefined })}#list`}
                  className="text-link"
                >
                  Show all
                </Link>
              </>
            ) : (
              "Those to renew or remove come first, and then the oldest."
            )
          }
          action={found.length > 0 && listFilters}
        >
          {page.total === 0 && (
            <p className="border-t border-line px-5 py-10 text-center text-muted">
              {found.length > 0 || (query.filter.rule ?? query.filter.linter)
                ? "No exceptions match."
                : "None. A finding’s card shows the comment that makes one."}
            </p>
          )}
          <ul>
            {page.items.map((exception, index) => (
              <ExceptionItem key={index} exception={exception} />
            ))}
          </ul>
          <Pagination
            paging={page}
            path={exceptionsLink(query, choice)}
            query={{ perPage: query.view.perPage?.toString() }}
            anchor="list"
          />
        </Card>
      </>
    );
  });
}
