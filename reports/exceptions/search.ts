import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { listLinterDocs } from "@/prisma/store/reports/rule-docs";
import { checkLinter } from "@/reports/linters/check-linter";
import { oneOf, type Paged, pageOf, type Params } from "@/reports/model/parameters";
import { narrow, type Query } from "@/reports/model/query";
import { loadSubject, type Part } from "@/reports/model/subject";
import { type ExceptionChoice, exceptionsLink } from "@/reports/render/exceptions";
import {
  byUrgency,
  describeException,
  type Exception,
  EXCEPTION_STATUSES,
  findAllExceptions,
  type FoundException,
  NOT_LINTERS,
} from "./list";
import { isInPeriod } from "./new-suppressions";

const PER_PAGE = 25;

export interface ExceptionSearch {
  query: Query;
  parts: Part[];
  now: number;
  /** Those of the query's subject, rule and linter. */
  found: FoundException[];
}

export function parseChoice(params: Params): ExceptionChoice {
  return {
    status: oneOf(params, "status", EXCEPTION_STATUSES),
    reason: oneOf(params, "reason", ["given", "none"]),
    written: oneOf(params, "written", ["in-range"]),
  };
}

export async function searchExceptions(
  db: Database,
  asked: Query,
  now = Date.now(),
): Promise<ExceptionSearch> {
  const { subject, parts } = await loadSubject(db, asked);
  const query = { ...asked, subject };
  const { rule, linter } = query.filter;
  const known = [...new Set(parts.flatMap(({ rollup }) => rollup.rules.map(({ id }) => id)))];
  if (rule !== undefined && !known.includes(rule)) {
    const linkOf = (id: string | undefined): string => exceptionsLink(narrow(query, { rule: id }));
    throw unknownName(`No scored repository here has the rule "${rule}" on.`, rule, known, linkOf, {
      label: "All exceptions",
      href: linkOf(undefined),
    }).causedBy("rule");
  }
  const all = await findAllExceptions(db, parts, now);
  if (linter !== undefined) {
    const docs = (await listLinterDocs(db)).map(({ name }) => name);
    const named = all.flatMap(({ row }) => row.linters ?? []);
    checkLinter(query, [...docs, ...named, ...NOT_LINTERS], exceptionsLink, "There is no linter");
  }
  const found = all.filter(
    ({ row }) =>
      (rule === undefined || row.rules.includes(rule)) &&
      (linter === undefined || row.linters?.includes(linter)),
  );
  return { query, parts, now, found };
}

/** The page of the list that the query asks for. */
export function listExceptions(
  { query, now, found }: ExceptionSearch,
  { status, reason, written }: ExceptionChoice,
): Paged<Exception> {
  const chosen = found.filter(
    (each) =>
      (status ?? each.status) === each.status &&
      (!written || isInPeriod(each.part, query.period)(each.row.since.seq)) &&
      (reason === undefined || (reason === "none") === (each.row.reason === undefined)),
  );
  const page = pageOf(chosen.sort(byUrgency), query.view, PER_PAGE);
  return { ...page, items: page.items.map((each) => describeException(each, now)) };
}
