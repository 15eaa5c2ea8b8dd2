import { unknownName } from "@/lib/suggest";
import type { Database } from "@/prisma/store/database";
import { narrow, type Query } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { exceptionsLink } from "@/reports/render/exceptions";
import { type Exceptions, exceptionsOf } from "./list";

/** Today's exceptions of a query's subject and rule. `rules` are those that any of the subject's names. */
export async function findExceptions(
  db: Database,
  asked: Query,
): Promise<Exceptions & { query: Query; rules: string[] }> {
  const { subject, parts } = await loadSubject(db, asked);
  const query = { ...asked, subject };
  const { rule } = query.filter;
  const known = [...new Set(parts.flatMap(({ rollup }) => rollup.rules.map(({ id }) => id)))];
  if (rule !== undefined && !known.includes(rule)) {
    const linkOf = (id: string | undefined): string => exceptionsLink(narrow(query, { rule: id }));
    throw unknownName(`No scored repository here has the rule "${rule}" on.`, rule, known, linkOf, {
      label: "All exceptions",
      href: linkOf(undefined),
    });
  }
  const { items, unread } = await exceptionsOf(db, parts, Date.now());
  return {
    query,
    items: items.filter(({ rules }) => rule === undefined || rules.includes(rule)),
    unread,
    rules: [...new Set([...items.flatMap(({ rules }) => rules), ...(rule ? [rule] : [])])].sort(),
  };
}
