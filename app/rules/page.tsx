import type { Metadata } from "next";
import type { ReactNode } from "react";
import { getDatabase } from "../../prisma/store/database";
import { formatCount, plural } from "../../lib/format";
import { oneValue, pageOf, type Query } from "../../reports/model/parameters";
import { chooseRules, packsOf, ruleRows } from "../../reports/rules/list";
import { Card } from "../components/card";
import { SearchField, Select } from "../components/fields";
import { FilterForm } from "../components/filter-form";
import { guarded } from "../components/guarded";
import { PageHeader } from "../components/page-header";
import { Pagination } from "../components/pagination";
import { RuleTable } from "./rule-table";

export const metadata: Metadata = { title: "Rules" };

const PER_PAGE = 100;
const ORDERS = [
  ["", "Most violations"],
  ["score", "Lowest compliance"],
  ["id", "By name"],
] as const;

export default function RulesPage({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return guarded(async () => {
    const query = await searchParams;
    const all = await ruleRows(await getDatabase());
    const page = pageOf(chooseRules(all, query), query, PER_PAGE);
    const inUse = all.filter((rule) => rule.repositories > 0).length;
    const packs = [["", "All packs"] as const, ...packsOf(all).map((pack) => [pack, pack] as const)];
    const filters = (
      <FilterForm label="Filter the rules">
        <SearchField name="q" label="Search the rules" value={oneValue(query, "q")} />
        <Select name="pack" label="Pack" value={oneValue(query, "pack")} options={packs} />
        <Select name="sort" label="Order" value={oneValue(query, "sort")} options={ORDERS} />
      </FilterForm>
    );
    return (
      <>
        <PageHeader
          title="Rules"
          subtitle="Each convention, and how well all repositories keep it at their newest commits."
        />
        <Card flush title={plural(all.length, "rule")} hint={`${formatCount(inUse)} in use`} action={filters}>
          <RuleTable rules={page.items} empty="No rule matches. Try another word, or all packs." />
          <Pagination paging={page} path="/rules" query={query} />
        </Card>
      </>
    );
  });
}
