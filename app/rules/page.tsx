import type { Metadata } from "next";
import type { ReactNode } from "react";
import { formatCount, plural } from "@/lib/format";
import { getDatabase } from "@/prisma/store/database";
import { linkTo } from "@/reports/model/links";
import { pageOf } from "@/reports/model/parameters";
import { loadSubject, subjectTitle } from "@/reports/model/subject";
import { chooseRules, packsOf, ruleRows } from "@/reports/rules/list";
import { ActiveFilters } from "@/app/components/active-filters";
import { Card } from "@/app/components/card";
import { SearchField, Select } from "@/app/components/fields";
import { FilterForm } from "@/app/components/filter-form";
import { guarded } from "@/app/components/guarded";
import { LiveRefresh } from "@/app/components/live-refresh";
import { PageHeader } from "@/app/components/page-header";
import { rescoringNotice } from "@/app/components/rescoring-notice";
import { Pagination } from "@/app/components/pagination";
import { endText } from "@/app/components/range-picker";
import { type PageProps, pageQuery } from "@/app/page-query";
import { RuleTable } from "./rule-table";

export const metadata: Metadata = { title: "Rules" };

const PER_PAGE = 100;
const ORDERS = [
  ["", "Most findings"],
  ["score", "Lowest compliance"],
  ["id", "By name"],
] as const;

export default function RulesPage(props: PageProps): Promise<ReactNode> {
  return guarded(async () => {
    const query = await pageQuery(props);
    const db = await getDatabase();
    const all = await ruleRows(db, query);
    const chosen = chooseRules(all, query);
    const page = pageOf(chosen, query.view, PER_PAGE);
    const inUse = chosen.filter((rule) => rule.repositories > 0).length;
    const { team, repo } = query.subject;
    const scope =
      team === undefined ? (repo ?? "all repositories") : `the code of ${subjectTitle(query.subject)}`;
    const isScored =
      all.some((rule) => rule.repositories > 0) || (await loadSubject(db, query)).parts.length > 0;
    const packs = [["", "All packs"] as const, ...packsOf(all).map((pack) => [pack, pack] as const)];
    const filters = (
      <FilterForm label="Filter the rules">
        <SearchField name="q" label="Search the rules" value={query.view.q} />
        <Select name="pack" label="Pack" value={query.view.pack} options={packs} />
        <Select name="sort" label="Order" value={query.view.sort} options={ORDERS} />
      </FilterForm>
    );
    return (
      <>
        <PageHeader
          title="Rules"
          subtitle={`Open findings and compliance in ${scope}, ${endText(query.period) ?? "at the newest commit"}.`}
        />
        <ActiveFilters
          query={query}
          names={["team", "repo", "linter", "severity"]}
          linkOf={(other) => linkTo("/rules", other)}
        />
        {await rescoringNotice(query)}
        <LiveRefresh isBusy={false} />
        <Card
          flush
          title={plural(page.total, "rule")}
          hint={isScored ? `${formatCount(inUse)} in use` : "No code here has been scored yet."}
          action={filters}
        >
          <RuleTable
            query={query}
            rules={page.items}
            isScored={isScored}
            empty="No rule matches. Try another word, or all packs."
          />
          <Pagination paging={page} path={linkTo("/rules", query)} />
        </Card>
      </>
    );
  });
}
