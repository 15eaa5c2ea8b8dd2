import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "@/prisma/store/database";
import { lintersLink, reportLinters } from "@/reports/linters/usage";
import { narrow } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { shortList } from "@/reports/render/lines";
import { EmptyState } from "@/app/components/empty-state";
import { Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { Notice } from "@/app/components/notice";
import { PageHeader } from "@/app/components/page-header";
import { SubjectSelects } from "@/app/exceptions/subject-selects";
import { type PageProps, pageQuery } from "@/app/page-query";
import { AllLinters } from "./all-linters";
import { OneLinter } from "./one-linter";

export const metadata: Metadata = { title: "Linters" };

export default function LintersPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const db = await getDatabase();
    const report = await reportLinters(db, await pageQuery(props));
    const { query, repositories, unread, names } = report;
    const { linter } = query.filter;
    const options = [["", "All linters"] as const, ...names.map((name) => [name, name] as const)];
    const all = { label: "Linters", href: lintersLink(narrow(query, { linter: undefined })) };
    return (
      <>
        <PageHeader
          title={linter ?? "Linters"}
          crumbs={linter === undefined ? [] : [all]}
          subtitle={`Who runs ${linter === undefined ? "which linter" : "it"}, by each repository’s own golangci-lint config.`}
        >
          <FilterForm label="Filter the linters">
            <Select name="linter" label="Linter" value={linter} options={options} />
            <SubjectSelects organisation={await loadSubject(db, { ...query, subject: {} })} query={query} />
          </FilterForm>
        </PageHeader>
        {unread.length > 0 && (
          <Notice
            tone="warning"
            title={`The linters of ${shortList(unread)} are not known until the next sync.`}
          />
        )}
        {repositories.length === 0 ? (
          <EmptyState title="No repository to show yet">
            Each one appears here once a sync has read its config.
          </EmptyState>
        ) : linter === undefined ? (
          <AllLinters {...report} />
        ) : (
          <OneLinter {...report} />
        )}
      </>
    );
  });
}
