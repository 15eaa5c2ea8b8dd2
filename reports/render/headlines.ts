import {
  formatCount,
  formatDate,
  formatDensity,
  formatKept,
  formatPercent,
  formatScore,
  plural,
} from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import { directionOf, type Figures } from "@/reports/model/figures";
import { findingsLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { Comparison } from "@/reports/teams/comparison";
import type { PeriodInfo } from "@/reports/teams/frame";
import { periodNoun } from "@/reports/teams/verdict";
import {
  changeFigure,
  countOf,
  type Figure,
  joinLines,
  type Line,
  netFigure,
  shortList,
  signed,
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

type Totals = Omit<Figures, "change">;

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

function netFindings(figures: Totals, query: Query): Headline {
  const { text, tone } = netFigure(figures);
  const { moved } = figures;
  const terms = termsLine(figures, query, ["introduced", "unsilenced", "fixed", "removed", "silenced"]);
  const all = [
    terms,
    moved === 0 ? [] : [`${formatCount(Math.abs(moved))} moved ${moved > 0 ? "in" : "out"}`],
  ].filter((line) => line.length > 0);
  return {
    label: "Net findings",
    value: text,
    tone,
    details: [all.length > 0 ? joinLines(all, ", ") : ["None introduced or fixed"]],
  };
}

function newCode({ newCode: { checked, violations, compliance }, allCode }: Totals): Headline {
  const kept = checked > 0 ? `${formatKept(checked, violations)} comply` : "No sites were written";
  return {
    label: "New code",
    value: formatPercent(compliance),
    details: [[kept], [`All code: ${formatPercent(allCode.compliance)}`]],
  };
}

function density({ density: value, densityChange, lines }: Totals): Headline {
  const details =
    lines === null
      ? [["Known after its next scoring"]]
      : [["Findings per 1,000 lines"], [`${plural(lines, "line")} of Go`]];
  return {
    label: "Density",
    value: formatDensity(value),
    change: directionOf(densityChange) === 0 ? undefined : changeFigure(densityChange, "bad"),
    details,
  };
}

/** The four numbers at the top of a page of charts. */
export function headlines(figures: Totals, query: Query): Headline[] {
  return [openFindings(figures, query), netFindings(figures, query), density(figures), newCode(figures)];
}

/** A report has three, with the period before beside them. */
export function reportHeadlines(report: Comparison): Headline[] {
  const { query, previous, period } = report;
  const [open, net, written] = [openFindings(report, query), netFindings(report, query), newCode(report)];
  if (report.density !== null) open.details.push([`${formatDensity(report.density)} per 1,000 lines`]);
  const before = `The ${periodNoun(period)} before`;
  if (previous.checked > 0) net.details.push([`${before}: ${signed(previous.net)}`]);
  if (previous.newCode.checked > 0)
    written.details.push([`${before}: ${formatPercent(previous.newCode.compliance)}`]);
  return [open, net, written];
}

export function headlineLine({ label, value, href, details }: Headline): Line {
  const rest = details.length > 0 ? [" (", ...joinLines(details, "; "), ")"] : [];
  return [`${label}: `, href ? { label: value, href } : value, ...rest];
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

/** What a reader needs beside the numbers: the score, who joined, and why a team ranks where it does. */
export function notesOf(report: Comparison): string[] {
  const { score, change, joined, rank, urgent, edits, period } = report;
  const move = directionOf(change.period) === 0 ? "" : ` (${changeFigure(change.period).text})`;
  const churn = `${plural(edits, "file edit")} in this ${periodNoun(period)}`;
  const pressure =
    report.density === null
      ? churn
      : `${formatDensity(report.density)} findings per 1,000 lines, and ${churn}`;
  return [
    score !== null && `Score: ${formatScore(score)}${move}.`,
    joined.length > 0 &&
      `First scored: ${shortList(joined)}. What a repository arrives with is no gain or loss.`,
    rank &&
      rank.of > 1 &&
      `Number ${rank.place} of ${rank.of} in need of help: ${plural(urgent, "open bug")} outside tests, ${pressure}.`,
  ].filter((note) => typeof note === "string");
}
