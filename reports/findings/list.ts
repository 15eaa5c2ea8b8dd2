import { groupsOf, sumOf } from "@/lib/lists";
import { compareText } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { FINDING_ORDERS, findingBatches, type FindingCount } from "@/prisma/store/reports/findings";
import { rulesIn } from "@/reports/model/counters";
import { findingsLink } from "@/reports/model/links";
import { orderOf } from "@/reports/model/parse-query";
import { checkRule, filterParts } from "@/reports/model/parts";
import type { Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { openRepository, type OpenRepository } from "@/reports/repository/open";
import { findingCounts, type FindingItem, findingPage, itemsOf } from "./page";
import { type PartSearch, searchOf, storeSearch } from "./search";

const PER_PAGE = 20;
const ORDERS = Object.fromEntries(FINDING_ORDERS.map((order) => [order, order]));

/** Where the findings of a query are: one repository's history, or the rollups of many. */
export interface FindingScope {
  db: Database;
  query: Query;
  search(query: Query): PartSearch;
}

export function inRepository(repository: OpenRepository): FindingScope {
  const { db, query, part, history } = repository;
  const search = (asked: Query): PartSearch =>
    searchOf(part ? [{ part, timeline: history, rules: rulesIn(history.rules, asked.filter) }] : [], asked);
  return { db, query, search };
}

export async function findingScope(db: Database, query: Query): Promise<FindingScope> {
  if (query.subject.repo !== undefined) return inRepository(await openRepository(db, query));
  const { subject, parts } = await loadSubject(db, query);
  checkRule(parts, query, findingsLink);
  return {
    db,
    query: { ...query, subject },
    search: (asked) => searchOf(filterParts(parts, asked.filter), asked),
  };
}

/** One repository's findings come newest first, and those of many most severe first. */
export const usualOrder = ({ subject }: Query): string =>
  subject.repo === undefined ? "severity" : "newest";

export function findingList({ db, query, search }: FindingScope): ReturnType<typeof findingPage> {
  return findingPage(db, search(query), query, orderOf(query, ORDERS, usualOrder(query)), PER_PAGE);
}

/** The findings of every page, a batch at a time. None is kept, as they would push out what pages ask for again. */
export async function* allFindings({ db, query, search }: FindingScope): AsyncGenerator<FindingItem[]> {
  const [wanted, order] = [search(query), orderOf(query, ORDERS, usualOrder(query))];
  for await (const rows of findingBatches(db, storeSearch(wanted, query), order))
    yield itemsOf(db, wanted, rows);
}

export interface RuleCount {
  id: string;
  findings: number;
}

export function byRule(counts: readonly FindingCount[]): RuleCount[] {
  return groupsOf(counts, ({ rule }) => rule)
    .map((own) => ({ id: own[0].rule, findings: sumOf(own, ({ count }) => count) }))
    .sort((a, b) => compareText(a.id, b.id));
}

/** The rules that have findings under a query, with how many. */
export async function countByRule({ db, search }: FindingScope, query: Query): Promise<RuleCount[]> {
  return byRule(await findingCounts(db, search(query), query));
}
