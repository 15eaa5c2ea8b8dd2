import { linterNamesOf, type MatchingCheck } from "@/lib/linter-names";
import { hasWords } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import type { StoredRule } from "@/prisma/store/history/formats";
import { listRuleDocs, type RuleDoc } from "@/prisma/store/reports/rule-docs";
import { checkLinter } from "@/reports/linters/check-linter";
import { linkTo } from "@/reports/model/links";
import { oneOf } from "@/reports/model/parameters";
import { orderOf } from "@/reports/model/parse-query";
import { followParts, type PartSeries } from "@/reports/model/parts";
import type { Query } from "@/reports/model/query";
import { compliance } from "@/reports/model/score";
import { loadSubject } from "@/reports/model/subject";
import { NO_USAGE, type Usage, usagesOf } from "./usage";

/** A rule, with its counts in every repository that has it on. */
export interface RuleRow
  extends Omit<Usage, "rule">, Pick<StoredRule, "id" | "pack" | "summary" | "severity" | "countOnly"> {
  /** A policy that says nothing has it on. */
  default: boolean;
  fixable: boolean;
  peers: MatchingCheck[];
  score: number | null;
}

/** A built-in rule has a doc, and may have no usage; a custom rule is known only by its usage. */
function rowOf(doc: RuleDoc | undefined, usage: Usage | undefined): RuleRow {
  const rule = usage?.rule;
  const { definedBy, repositories, breaking, checked, violations, suppressed, due } = usage ?? NO_USAGE;
  const { id, pack, summary, severity } = (rule ?? doc) as StoredRule;
  const countOnly = rule?.countOnly ?? false;
  return {
    id,
    pack,
    summary,
    severity,
    countOnly,
    definedBy,
    repositories,
    breaking,
    checked,
    violations,
    suppressed,
    due,
    default: doc?.isDefault ?? false,
    fixable: doc?.fixable ?? false,
    peers: JSON.parse(doc?.peers ?? "[]") as RuleRow["peers"],
    score: countOnly ? null : compliance(checked, violations),
  };
}

/** Every built-in and custom rule, by id. A policy's custom rule takes the place of a built-in one of its id. */
export function ruleRowsOf(docs: readonly RuleDoc[], allSeries: readonly PartSeries[]): RuleRow[] {
  const usages = usagesOf(allSeries);
  const shared = new Set(usages.filter(({ rule }) => !rule.local).map(({ rule }) => rule.id));
  const docOf = ({ rule }: Usage): RuleDoc | undefined =>
    docs.find(({ id, pack }) => id === rule.id && pack === rule.pack);
  const unused = docs.filter(({ id }) => !shared.has(id)).map((doc) => rowOf(doc, undefined));
  return [...usages.map((usage) => rowOf(docOf(usage), usage)), ...unused].sort(
    (a, b) => a.id.localeCompare(b.id, "en") || (a.definedBy ?? "").localeCompare(b.definedBy ?? "", "en"),
  );
}

export async function ruleRows(db: Database, query: Query): Promise<RuleRow[]> {
  const { parts } = await loadSubject(db, query);
  return ruleRowsOf(await listRuleDocs(db), followParts(parts, { ...query, filter: {} }));
}

/** The lowest rank comes first. A rule that is off everywhere has nothing to rank it by. */
const RANKS: Record<string, (row: RuleRow) => number> = {
  violations: (row) => (row.repositories > 0 ? -row.violations : 1),
  score: (row) => row.score ?? (row.repositories > 0 ? 101 : 102),
  id: () => 0,
};

export const RULE_ORDERS = Object.keys(RANKS);

export function packsOf(rows: readonly RuleRow[]): string[] {
  return [...new Set(rows.map((row) => row.pack))].sort();
}

export function chooseRules(rows: readonly RuleRow[], query: Query): RuleRow[] {
  const pack = oneOf({ pack: query.view.pack }, "pack", [...new Set([...packsOf(rows), "custom"])]);
  const { linter } = query.filter;
  const measured = rows.flatMap(({ peers }) => linterNamesOf(peers));
  checkLinter(query, measured, (other) => linkTo("/rules", other), "No rule measures the linter");
  const rank = orderOf(query, RANKS, "violations");
  return rows
    .filter(
      (row) => (pack ?? row.pack) === row.pack && (query.filter.severity ?? row.severity) === row.severity,
    )
    .filter((row) => linter === undefined || linterNamesOf(row.peers).includes(linter))
    .filter((row) =>
      hasWords([row.id, row.summary, ...linterNamesOf(row.peers)].join(" "), query.view.q ?? ""),
    )
    .sort((a, b) => rank(a) - rank(b));
}
