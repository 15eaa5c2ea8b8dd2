"use client";

import type { ReactNode } from "react";
import { formatCount, formatDate, formatKept, formatPercent } from "@/lib/format";
import { chartsLink, findingsLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { RuleRow } from "@/reports/rules/list";
import { Link } from "@/app/components/link";
import { type Column, Table } from "@/app/components/table";
import { Count } from "@/app/components/words";
import { Prose } from "./prose";

export function RuleBadges({ rule }: { rule: RuleRow }): ReactNode {
  const badges = [
    rule.severity,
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
export function Compliance({ of }: { of: Pick<RuleRow, "score" | "checked" | "violations"> }): ReactNode {
  if (of.score === null) return <span className="text-muted">no sites</span>;
  return (
    <>
      <span className="font-semibold">{formatPercent(of.score)}</span>
      <span className="block text-xs text-muted">{formatKept(of.checked, of.violations)}</span>
    </>
  );
}

const queryOf = ({ id, definedBy }: RuleRow, query: Query): Query =>
  narrow(query, { rule: id, repo: definedBy ?? query.subject.repo });

const columnsOf = (query: Query, isScored: boolean): Column<RuleRow>[] => [
  {
    header: "Rule",
    cell: (rule) => (
      <>
        <div className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
          <Link href={chartsLink(queryOf(rule, query))} className="row-link">
            {rule.id}
          </Link>
          <RuleBadges rule={rule} />
        </div>
        <p className="mt-0.5 text-[13px] wrap-anywhere text-muted">
          <Prose text={rule.summary} />
        </p>
      </>
    ),
  },
  {
    header: "Open",
    numeric: true,
    cell: (rule) =>
      rule.repositories > 0 ? (
        <Count value={rule.violations} href={findingsLink(queryOf(rule, query))} />
      ) : (
        <span className="text-muted">{isScored ? "off" : "–"}</span>
      ),
  },
  {
    header: "Compliance",
    numeric: true,
    optional: true,
    cell: (rule) => rule.repositories > 0 && !rule.countOnly && <Compliance of={rule} />,
  },
  {
    header: "Repositories",
    numeric: true,
    optional: true,
    cell: (rule) =>
      rule.repositories > 0 && `${formatCount(rule.breaking)} of ${formatCount(rule.repositories)}`,
  },
];

export function RuleTable({
  rules,
  query,
  empty,
  isScored = true,
}: {
  query: Query;
  rules: readonly RuleRow[];
  empty?: string;
  /** Without scored code, nothing tells whether a rule is on. */
  isScored?: boolean;
}): ReactNode {
  return (
    <Table
      label="Rules"
      columns={columnsOf(query, isScored)}
      rows={rules}
      rowKey={(rule) => `${rule.definedBy}/${rule.id}`}
      empty={empty}
    />
  );
}
