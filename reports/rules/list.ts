import type { Database } from "../../prisma/store/database";
import type { StoredRule } from "../../prisma/store/history/formats";
import {
  listRuleDocs,
  type RuleDoc,
  type RuleTotal,
  ruleTotals,
  ruleTotalsByRepository,
} from "../../prisma/store/reports/rule-totals";
import { oneOf, oneValue, type Query } from "../model/parameters";
import { compliance, type Counts } from "../model/score";

/** A rule, with its counts at the newest commit of every repository that has it on. */
export interface RuleRow extends Counts {
  id: string;
  /** A pack's name, or "custom". */
  pack: string;
  summary: string;
  /** A policy that says nothing has it on. */
  default: boolean;
  countOnly: boolean;
  /** The earliest due date that any policy gives it. */
  due: string | null;
  /** The repository whose own custom rule it is. The same id elsewhere is another rule. */
  definedBy: string | null;
  repositories: number;
  /** Those of them that have a violation. */
  breaking: number;
  score: number | null;
}

type Usage = Omit<RuleTotal, "rule">;

export function definitionOf({ definition }: Pick<RuleTotal, "definition">): StoredRule {
  return JSON.parse(definition) as StoredRule;
}

/** A built-in rule has a doc, and may have no usage; a custom rule is known only by its usage. */
export function ruleRow(id: string, doc: RuleDoc | undefined, usages: readonly Usage[]): RuleRow {
  const definitions = usages.map(definitionOf);
  const total = (field: keyof Counts | "repositories" | "breaking"): number =>
    usages.reduce((sum, usage) => sum + usage[field], 0);
  const countOnly = definitions.some((definition) => definition.countOnly);
  return {
    id,
    pack: doc?.pack ?? definitions[0]?.pack ?? "custom",
    summary: doc?.summary ?? definitions[0]?.summary ?? "",
    default: doc?.isDefault ?? false,
    countOnly,
    due: definitions.flatMap(({ due }) => due ?? []).sort()[0] ?? null,
    definedBy: null,
    repositories: total("repositories"),
    breaking: total("breaking"),
    checked: total("checked"),
    violations: total("violations"),
    suppressed: total("suppressed"),
    score: countOnly ? null : compliance(total("checked"), total("violations")),
  };
}

/** The custom rules with these ids that repositories define for themselves, one row for each repository. */
export async function ownRuleRows(db: Database, ids: string[]): Promise<RuleRow[]> {
  const usages = ids.length > 0 ? await ruleTotalsByRepository(db, ids) : [];
  return usages
    .filter((usage) => definitionOf(usage).local)
    .map((usage) => ({ ...ruleRow(usage.rule, undefined, [usage]), definedBy: usage.name }))
    .sort((a, b) => a.definedBy.localeCompare(b.definedBy, "en"));
}

/** Every built-in and custom rule, by id. It reads stored summaries, never a history. */
export async function ruleRows(db: Database): Promise<RuleRow[]> {
  const docs = new Map((await listRuleDocs(db)).map((doc) => [doc.id, doc]));
  const shared = new Map<string, Usage[]>([...docs.keys()].map((id) => [id, []]));
  const ownIds = new Set<string>();
  for (const total of await ruleTotals(db)) {
    if (definitionOf(total).local) ownIds.add(total.rule);
    else shared.set(total.rule, [...(shared.get(total.rule) ?? []), total]);
  }
  const rows = [...shared].map(([id, usages]) => ruleRow(id, docs.get(id), usages));
  return [...rows, ...(await ownRuleRows(db, [...ownIds]))].sort((a, b) => a.id.localeCompare(b.id, "en"));
}

/** The lowest rank comes first. A rule that is off everywhere has nothing to rank it by. */
const RANKS = {
  violations: (row: RuleRow) => (row.repositories > 0 ? -row.violations : 1),
  score: (row: RuleRow) => row.score ?? (row.repositories > 0 ? 101 : 102),
  id: () => 0,
};

export const RULE_ORDERS = Object.keys(RANKS) as (keyof typeof RANKS)[];

export function packsOf(rows: readonly RuleRow[]): string[] {
  return [...new Set(rows.map((row) => row.pack))].sort();
}

/** Parameters: pack, q, sort. */
export function chooseRules(rows: readonly RuleRow[], query: Query): RuleRow[] {
  const pack = oneOf(query, "pack", [...new Set([...packsOf(rows), "custom"])]);
  const wanted = oneValue(query, "q")?.trim().toLowerCase() ?? "";
  const rank = RANKS[oneOf(query, "sort", RULE_ORDERS) ?? "violations"];
  return rows
    .filter(
      (row) => (pack ?? row.pack) === row.pack && `${row.id} ${row.summary}`.toLowerCase().includes(wanted),
    )
    .sort((a, b) => rank(a) - rank(b));
}
