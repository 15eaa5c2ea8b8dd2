// A report's first page, as words and links. The dashboard, Markdown, HTML, mail and chat only lay it out.
// It answers in this order: did we improve, what needs a decision, who needs help, and are the goals on time?

import { formatCount, formatDate, formatDensity, plural } from "@/lib/format";
import { reportLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import { subjectTitle } from "@/reports/model/subject";
import type { PeriodStats } from "@/reports/teams/period-stats";
import type { Report } from "@/reports/teams/report";
import { periodNoun } from "@/reports/teams/verdict";
import { rescoringTitle } from "@/reports/teams/warnings";
import { decisionsOf } from "./decisions";
import { describeWeakening, moveEntry } from "./entries";
import { goalStatusEntries } from "./goal-entries";
import { type Headline, headlines } from "./headlines";
import {
  type Anchor,
  commitNamer,
  type CommitNamer,
  countOf,
  type Figure,
  type Line,
  netFigure,
  type Section,
  shortened,
  shortList,
  type WeeklyTrend,
} from "./lines";

export interface HelpRow {
  name: Anchor;
  bugs: Line;
  open: Line;
  net: Figure;
  density: string;
}

/** Teams or repositories, those that need help most first. */
export interface HelpTable {
  title: string;
  /** Explains the order. */
  hint: string;
  headers: [name: string, bugs: string, open: string, net: string, density: string];
  rows: HelpRow[];
  /** How many rows are left out. */
  more: number;
}

export interface Summary {
  title: Anchor;
  verdict: string;
  headlines: Headline[];
  /** What a reader must know to trust the numbers. */
  notes: string[];
  decisions: Section;
  help?: HelpTable;
  goals: Section;
  /** Open findings. */
  trend: WeeklyTrend;
  changes: Section;
}

const MOST = { rows: 5, goals: 3, changes: 2 };

function helpRow(row: PeriodStats & { name: string }, query: Query): HelpRow {
  const { name, severities, urgent, violations, density } = row;
  const inTests = severities.bug > urgent ? [` (${formatCount(severities.bug - urgent)} in tests)`] : [];
  return {
    name: { label: name, href: reportLink(query) },
    bugs: [countOf(severities.bug, "", narrow(query, { severity: "bug" })), ...inTests],
    open: [countOf(violations, "", query)],
    net: netFigure(row),
    density: formatDensity(density),
  };
}

/** With fewer than two rows there is nothing to compare. Rows of zeros are left out. */
export function helpTable(report: Report, field: "team" | "repo", most: number): HelpTable | undefined {
  const all: (PeriodStats & { name: string })[] = field === "team" ? report.teams : report.repositories;
  const rows = all.filter(({ violations, net, silenced }) => violations > 0 || net !== 0 || silenced > 0);
  if (rows.length === 0 || all.filter(({ checked, violations }) => checked + violations > 0).length < 2)
    return undefined;
  return {
    title: "Who needs help",
    hint: "Most bugs outside tests first, then high density in code that changes often.",
    headers: [field === "team" ? "Team" : "Repository", "Bugs", "Open", "Net", "Density"],
    rows: rows.slice(0, most).map((row) => helpRow(row, narrow(report.query, { [field]: row.name }))),
    more: Math.max(0, rows.length - most),
  };
}

function leftOutNote({ leftOut, weakenings }: Report): string[] {
  const [first] = leftOut;
  if (!first) return [];
  const hid = first.hiddenFindings ? `, which hid ${plural(first.hiddenFindings, "open finding")}` : "";
  const more = leftOut.length > 1 ? ` ${plural(leftOut.length - 1, "other change")} did the same.` : "";
  // The list of decisions opens with the period's first weakening, in full.
  const isListed = weakenings[0]?.sha === first.sha;
  const what = (isListed ? `${first.repository} weakened its config` : describeWeakening(first)) + hid;
  const end = what.endsWith("…") ? "" : ".";
  return [
    `These figures leave out checks that were enforced at the time: on ${formatDate(first.time)}, ${what}${end}${more}`,
  ];
}

function notesOf(report: Report): string[] {
  const { joined, rank, violations, warnings } = report;
  const rescoring = warnings.filter(({ kind }) => kind === "rescoring").length;
  return [
    ...(rescoring > 0 ? [`${rescoringTitle(rescoring)}, so these figures may change.`] : []),
    ...leftOutNote(report),
    ...(joined.length > 0
      ? [`First scored: ${shortList(joined)}. Findings that a repository starts with are not a change.`]
      : []),
    ...(rank && rank.of > 1 && violations > 0
      ? [`Ranked ${rank.place} of ${rank.of} teams, where 1 needs the most help.`]
      : []),
  ];
}

function reportHeadlines(report: Report): Headline[] {
  const { query, previous, period } = report;
  const all = headlines(report, query);
  if (previous.checked > 0)
    all[1]!.details.push([`The ${periodNoun(period)} before: ${netFigure(previous).text}`]);
  return all;
}

/** The rules that the summary lists as the biggest changes. */
export function biggestChanges({ rules }: Report): Report["rules"]["wins"] {
  return [...rules.regressions.slice(0, MOST.changes), ...rules.wins.slice(0, MOST.changes)];
}

/** Give the details the same `nameCommit`, so that they repeat no commit. */
export function summaryOf(report: Report, nameCommit: CommitNamer = commitNamer()): Summary {
  const { query, verdict, period, checked, violations } = report;
  const hasFigures = period.hasBegun && checked + violations + report.commits > 0;
  const decisions = period.hasBegun ? decisionsOf(report, nameCommit) : [];
  const changes = biggestChanges(report).map((move) =>
    moveEntry({ ...move, commits: move.commits.slice(0, 1) }, query, nameCommit),
  );
  return {
    title: { label: subjectTitle(query.subject), href: reportLink(query) },
    verdict,
    headlines: hasFigures ? reportHeadlines(report) : [],
    notes: hasFigures ? notesOf(report) : [],
    decisions: { title: "What needs a decision", entries: decisions },
    help: hasFigures
      ? (helpTable(report, "team", MOST.rows) ?? helpTable(report, "repo", MOST.rows))
      : undefined,
    goals: shortened({ title: "Goals today", entries: goalStatusEntries(report) }, MOST.goals),
    trend: { weeks: hasFigures ? report.trend.map(({ week, violations: value }) => ({ week, value })) : [] },
    changes: { title: "Biggest changes", entries: changes },
  };
}

/** A row of the table as one line, where there are no tables. */
export function helpLine({ name, bugs, open, net, density }: HelpRow): Line {
  return [name, ": bugs ", ...bugs, ", open ", ...open, `, net ${net.text}, density ${density}`];
}
