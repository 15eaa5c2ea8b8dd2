import type { ReactNode } from "react";
import { formatCount, formatDate, formatKept, formatPercent } from "../../reports/format";
import { repositoryRulePath } from "../../reports/paths";
import type { RuleRow } from "../../reports/rules/list";
import { rulePath } from "../../reports/rules/rule";
import { Link } from "../components/link";
import { type Column, Table } from "../components/table";
import { Prose } from "./prose";

export function RuleBadges({ rule }: { rule: RuleRow }): ReactNode {
  const badges = [
    rule.definedBy ? `custom in ${rule.definedBy}` : rule.pack,
    !rule.default && rule.pack !== "custom" && "opt-in",
    rule.due && `due ${formatDate(rule.due)}`,
  ];
  return badges.map(
    (text, index) =>
      text && (
        <span key={index} className="badge">
          {text}
        </span>
      ),
  );
}

/** A percentage, with the sites behind it. */
export function Compliance({
  of,
}: {
  of: { score: number | null; checked: number; violations: number };
}): ReactNode {
  if (of.score === null) return <span className="text-muted">{of.checked > 0 ? "a count" : "no sites"}</span>;
  return (
    <>
      <span className="font-semibold">{formatPercent(of.score)}</span>
      <span className="block text-xs text-muted">{formatKept(of.checked, of.violations)}</span>
    </>
  );
}

const COLUMNS: Column<RuleRow>[] = [
  {
    header: "Rule",
    cell: (rule) => (
      <>
        <div className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
          <Link
            href={rule.definedBy ? repositoryRulePath(rule.definedBy, rule.id) : rulePath(rule.id)}
            className="row-link"
          >
            {rule.id}
          </Link>
          <span className="contents max-sm:hidden">
            <RuleBadges rule={rule} />
          </span>
        </div>
        <p className="mt-0.5 text-[13px] wrap-anywhere text-muted">
          <Prose text={rule.summary} />
        </p>
      </>
    ),
  },
  {
    header: "Compliance",
    numeric: true,
    cell: (rule) =>
      rule.repositories > 0 ? <Compliance of={rule} /> : <span className="text-muted">off</span>,
  },
  {
    header: "Violations",
    numeric: true,
    cell: (rule) => rule.repositories > 0 && formatCount(rule.violations),
  },
  {
    header: "Repositories",
    numeric: true,
    optional: true,
    cell: (rule) => rule.repositories > 0 && formatCount(rule.repositories),
  },
];

export function RuleTable({ rules, empty }: { rules: readonly RuleRow[]; empty?: string }): ReactNode {
  return (
    <Table
      label="Rules"
      columns={COLUMNS}
      rows={rules}
      rowKey={(rule) => `${rule.definedBy}/${rule.id}`}
      empty={empty}
    />
  );
}
