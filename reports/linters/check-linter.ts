import { unknownName } from "@/lib/suggest";
import type { StoredRule } from "@/prisma/store/history/formats";
import { narrow, type Query } from "@/reports/model/query";

type LinkOf = (query: Query) => string;

/** A `linter` that is not among `known` is a 404, with the nearest name. `problem` goes before its name. */
export function checkLinter(query: Query, known: readonly string[], linkOf: LinkOf, problem: string): void {
  const { linter } = query.filter;
  if (linter === undefined || known.includes(linter)) return;
  const hrefOf = (name: string | undefined): string => linkOf(narrow(query, { linter: name }));
  throw unknownName(`${problem} "${linter}".`, linter, [...new Set(known)], hrefOf, {
    label: "All linters",
    href: hrefOf(undefined),
  }).causedBy("linter");
}

/** For a linter that no rule measures, a list of no findings would pass for clean code. */
export function checkLinterIsMeasured(
  query: Query,
  ruleLists: readonly (readonly StoredRule[])[],
  linkOf: LinkOf,
): void {
  if (query.filter.linter === undefined) return;
  const known = [...new Set(ruleLists)].flat().flatMap(({ linters = [] }) => linters);
  checkLinter(query, known, linkOf, "No rule that is on here measures the linter");
}
