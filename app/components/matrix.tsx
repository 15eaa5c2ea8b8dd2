"use client";

import type { CSSProperties, ReactNode } from "react";
import { formatCount, formatKept, packageLabel } from "@/lib/format";
import { chartsLink, findingsLink, reportLink } from "@/reports/model/links";
import { type Filter, narrow, type Query, type Subject } from "@/reports/model/query";
import type { Matrix, MatrixCell } from "@/reports/rules/matrix";
import { Link } from "./link";
import { PathText } from "./path-text";

/** The strongest tint, in percent, on which text is still easy to read. */
const DEEPEST = 62;
const FAINTEST = 7;

/** What narrows the query to a row. */
const ROW_FILTERS = {
  packages: (name) => ({ package: name, isFolderOnly: true }),
  repositories: (name) => ({ repo: name }),
  teams: (name) => ({ team: name }),
} satisfies Record<string, (name: string) => Subject & Filter>;

interface Props {
  label: string;
  matrix: Matrix;
  query: Query;
  rowsAre: keyof typeof ROW_FILTERS;
  /** Tint by the share of sites that violate their rule, where rows differ in size. */
  isByShare?: boolean;
}

/** Rows against rules. Each cell opens its findings. Its counts are far smaller to send than its markup. */
export function MatrixTable({ label, matrix: { rules, rows }, query, rowsAre, isByShare }: Props): ReactNode {
  const rowOf = ROW_FILTERS[rowsAre];
  const weightOf = ({ violations, checked }: MatrixCell): number =>
    isByShare ? violations / Math.max(1, checked) : violations;
  const most = Math.max(...rows.flatMap((row) => row.cells.map(weightOf)));
  const cell = (counts: MatrixCell, rule: string, name: string): ReactNode => {
    const { checked, violations, score } = counts;
    if (violations === 0) return <span className="heat-cell text-muted">{checked > 0 ? "0" : ""}</span>;
    const tint = FAINTEST + (DEEPEST - FAINTEST) * Math.sqrt(weightOf(counts) / most);
    return (
      <a
        href={findingsLink(narrow(query, { ...rowOf(name), rule }))}
        title={score === null ? undefined : `${formatKept(checked, violations)} comply`}
        className="heat-cell"
        style={{ "--tint": `${Math.round(tint)}%` } as CSSProperties}
      >
        {formatCount(violations)}
      </a>
    );
  };
  const rowLink = (name: string): string => {
    const own = narrow(query, rowOf(name));
    return own.subject.repo === undefined ? reportLink(own) : chartsLink(own);
  };
  return (
    <div className="overflow-x-auto">
      <table
        aria-label={label}
        className="w-full border-separate border-spacing-0.5 text-[13px] tabular-nums"
      >
        <thead>
          <tr>
            <td />
            {rules.map((rule) => (
              <th
                key={rule}
                scope="col"
                className="w-[4.25rem] min-w-16 px-1 pb-1 align-bottom text-[11px] leading-tight font-medium text-muted print:min-w-0"
              >
                <Link href={chartsLink(narrow(query, { rule }))} className="link block min-h-6 content-end">
                  {rule}
                </Link>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, cells }) => (
            <tr key={name}>
              <th
                scope="row"
                className="min-w-36 pr-3 text-left leading-tight font-medium wrap-anywhere print:min-w-24"
              >
                <Link href={rowLink(name)} className="link">
                  <PathText path={packageLabel(name)} />
                </Link>
              </th>
              {cells.map((counts, index) => (
                <td key={index}>{cell(counts, rules[index] ?? "", name)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
