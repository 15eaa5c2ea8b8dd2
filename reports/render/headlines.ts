import { formatCount, formatDate, formatDensity, formatPoints, plural } from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import type { NewSuppressions } from "@/reports/exceptions/new-suppressions";
import { directionOf, type Figures } from "@/reports/model/figures";
import { findingsLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { PeriodInfo } from "@/reports/teams/frame";
import { newSuppressionsLink } from "./exceptions";
import {
  countOf,
  type Figure,
  joinLines,
  type Line,
  netFigure,
  signed,
  suppressedLine,
  termsLine,
  type Tone,
} from "./lines";

export interface Headline {
  label: string;
  value: string;
  tone?: Tone;
  /** The list that `value` counts. */
  href?: string;
  change?: Figure;
  details: Line[];
}

export type Totals = Omit<Figures, "change"> & { newSuppressions?: NewSuppressions | null };

function openFindings({ violations, severities }: Totals, query: Query): Headline {
  const counts = SEVERITIES.filter((severity) => severities[severity] > 0 || severity === "bug").map(
    (severity) => {
      const count = severities[severity];
      return [
        countOf(count, severity === "bug" && count !== 1 ? "bugs" : severity, narrow(query, { severity })),
      ];
    },
  );
  const isSplit = query.filter.rule === undefined && query.filter.severity === undefined;
  return {
    label: "Open findings",
    value: formatCount(violations),
    href: findingsLink(query),
    details: isSplit ? [joinLines(counts, " · ")] : [],
  };
}

function netChange(figures: Totals, query: Query): Headline {
  const { net, moved } = figures;
  const direction = moved > 0 ? "in" : "out";
  const terms = [
    termsLine(figures, query, ["introduced", "unsilenced", "fixed", "removed", "silenced"]),
    moved === 0 ? [] : [countOf(Math.abs(moved), `moved ${direction}`, query, { moved: direction })],
  ].filter((line) => line.length > 0);
  return {
    label: "Net change",
    value: signed(net),
    tone: netFigure(figures).tone,
    change: net < 0 && figures.silenced > 0 ? { text: "with suppressions", tone: "plain" } : undefined,
    details: [terms.length > 0 ? joinLines(terms, ", ") : ["None introduced or fixed"]],
  };
}

/** Its change has no colour, so that only the net change says whether things improved. */
function density({ density: value, densityChange: change, lines }: Totals): Headline {
  const direction = directionOf(change);
  return {
    label: "Density",
    value: formatDensity(value),
    change:
      direction === 0
        ? undefined
        : { text: `${direction > 0 ? "↑" : "↓"} ${formatPoints(change!)}`, tone: "plain" },
    details: [[lines === null ? "Known after the next sync" : "Findings per 1,000 lines"]],
  };
}

/** Comments for any linter. Under a filter, only the findings that they cover can be counted. */
function suppressions(figures: Totals, query: Query): Headline {
  const { newSuppressions, silenced, exempted } = figures;
  if (!newSuppressions) {
    const terms = suppressedLine(figures, query);
    return {
      label: "Newly suppressed",
      value: formatCount(silenced + exempted),
      details: [terms.length > 0 ? terms : ["No finding was suppressed"]],
    };
  }
  const { written, standing } = newSuppressions;
  const href = newSuppressionsLink(query);
  const isAllThere = standing === written;
  const left = standing > 0 ? { label: `${formatCount(standing)} still there`, href } : "All removed since";
  return {
    label: "New suppressions",
    value: formatCount(written),
    href: isAllThere && written > 0 ? href : undefined,
    details: [
      [isAllThere ? "Comments such as //nolint" : left],
      ...(silenced + exempted > 0 ? [[`${plural(silenced + exempted, "finding")} suppressed`]] : []),
    ],
  };
}

/** The four numbers at the top of a report or a page of charts. */
export function headlines(figures: Totals, query: Query): Headline[] {
  return [
    openFindings(figures, query),
    netChange(figures, query),
    density(figures),
    suppressions(figures, query),
  ];
}

export function headlineLine({ label, value, href, change, details }: Headline): Line {
  const rest = details.length > 0 ? [" (", ...joinLines(details, "; "), ")"] : [];
  return [
    ...(href ? [`${label}: `, { label: value, href }] : [`${label}: ${value}`]),
    change ? ` ${change.text}` : "",
    ...rest,
  ];
}

/** "2 to 8 Mar 2026". */
export function periodDates({ from, to }: PeriodInfo): string {
  const [first, last] = [formatDate(from).split(" "), formatDate(to).split(" ")];
  const differs = first[2] === last[2] ? (first[1] === last[1] ? 1 : 2) : 3;
  return from === to ? last.join(" ") : `${first.slice(0, differs).join(" ")} to ${last.join(" ")}`;
}

export function periodLine(period: PeriodInfo): string {
  const name = period.unit === "range" ? "" : `${period.unit === "week" ? "Week " : ""}${period.id}, `;
  return `${name}${periodDates(period)}${period.hasEnded || !period.hasBegun ? "" : " (not over yet)"}`;
}
