import { formatCount, plural } from "@/lib/format";
import { clip } from "@/lib/text";
import { debtChange } from "@/reports/model/figures";
import { reportLink } from "@/reports/model/links";
import type { Query } from "@/reports/model/query";
import { type Scope, subjectTitle } from "@/reports/model/subject";
import { periodLine } from "@/reports/render/headlines";
import {
  type Anchor,
  type Entry,
  type Line,
  type Section,
  shortened,
  type WeeklyTrend,
} from "@/reports/render/lines";
import { type Summary, summaryOf } from "@/reports/render/summary";
import type { PeriodInfo } from "@/reports/teams/frame";
import { ROW_WEEKS } from "@/reports/teams/period-stats";
import type { Report } from "@/reports/teams/report";
import { isQuiet, outcomeOf, outdatedRepositories, periodNoun } from "@/reports/teams/verdict";

/** All that a message says. HTML and plain text both lay this out. */
export interface Content {
  subject: string;
  week: string;
  summaries: Summary[];
  /** The verdicts of subscriptions that have no room for a summary, and how many more there are. */
  briefs: Line[];
  moreBriefs: number;
  /** Subscriptions to teams and repositories that no longer exist for the reader. */
  notes: string[];
  button: Anchor;
}

/** How much a message may hold. */
export interface Room {
  summaries: number;
  briefs: number;
  /** In each list of a summary. */
  entries: number;
}

/** Where a message's links lead. A preview has no recipient, and so nothing to unsubscribe. */
export interface Links {
  base: string;
  unsubscribe?: string;
}

const LONGEST = { label: 80, title: 100, sentence: 320 };

/** Spaces at the ends of a piece part it from its neighbours, and stay. */
function clipLine(line: Line, length: number): Line {
  return line.map((piece) =>
    typeof piece === "string"
      ? piece.replace(/\S(.*\S)?/s, (words) => clip(words, length))
      : { ...piece, label: clip(piece.label, LONGEST.label) },
  );
}

export function clipEntry({ title, details, source, commits = [], figure }: Entry): Entry {
  return {
    title: clipLine(title, LONGEST.sentence),
    figure,
    details: details.map((line) => clipLine(line, LONGEST.sentence)),
    source: source && clip(source, LONGEST.title),
    commits: commits.map((line) => clipLine(line, LONGEST.title)),
  };
}

const titleOf = ({ query }: Report): Anchor => ({
  label: clip(subjectTitle(query.subject), LONGEST.label),
  href: reportLink(query),
});

/** The report's summary, cut to fit. A quiet week has only its verdict, its goals and any problem with the policy. */
function fitSummary(report: Report, room: Room): Summary {
  const fit = (section: Section): Section =>
    shortened({ ...section, entries: section.entries.map(clipEntry) }, room.entries);
  const isShort = isQuiet(report);
  const { verdict, headlines, notes, decisions, help, goals, trend, changes } = summaryOf(
    isShort ? { ...report, fixes: [] } : report,
  );
  const rows = help?.rows.slice(0, room.entries) ?? [];
  return {
    title: titleOf(report),
    verdict: clip(verdict, LONGEST.sentence),
    headlines: isShort ? [] : headlines,
    notes: isShort ? [] : notes.map((note) => clip(note, LONGEST.sentence)),
    decisions: fit(decisions),
    help: help && !isShort ? { ...help, rows, more: help.more + help.rows.length - rows.length } : undefined,
    goals: fit(goals),
    trend: { weeks: isShort ? [] : trend.weeks.slice(-ROW_WEEKS) },
    changes: fit(changes),
  };
}

const KINDS: Scope["kind"][] = ["organisation", "team", "repository"];

/** The widest scope first, and then the worst week; quiet ones come last. */
function byImportance(a: Report, b: Report): number {
  return (
    KINDS.indexOf(a.scope.kind) - KINDS.indexOf(b.scope.kind) ||
    Number(isQuiet(a)) - Number(isQuiet(b)) ||
    b.newBugs - a.newBugs ||
    debtChange(b) - debtChange(a)
  );
}

function subjectOf(week: PeriodInfo, [lead, ...others]: Report[]): string {
  const start = `Idiometer ${week.id}`;
  if (!lead) return start;
  if ([lead, ...others].every(isQuiet)) return `${start}: a quiet ${periodNoun(week)}`;
  const name = lead.scope.kind === "organisation" ? "the organisation" : titleOf(lead).label;
  const facts = [
    `${name} ${outcomeOf(lead)[0]}`,
    lead.newBugs > 0 && plural(lead.newBugs, "new bug"),
    lead.weakenings.length > 0 && plural(lead.weakenings.length, "weakening"),
    lead.commits > 0 && outdatedRepositories(lead).length > 0 && "some data is missing",
    others.length > 0 && `and ${plural(others.length, "more report")}`,
  ];
  return `${start}: ${facts.filter(Boolean).join(", ")}`;
}

/** A repository that is missing is hidden, not removed, and may have been given a new name since. */
function missingNote({ kind, name }: Scope): string {
  return kind === "repository"
    ? "You are subscribed to a repository that is no longer shown to you."
    : `You are subscribed to the ${kind} "${clip(name, LONGEST.label)}", which no longer exists.`;
}

/** `query` is the organisation's, over the week. */
export function contentOf(
  week: PeriodInfo,
  query: Query,
  all: readonly Report[],
  missing: readonly Scope[],
  room: Room,
): Content {
  const reports = all.toSorted(byImportance);
  const rest = reports.slice(room.summaries);
  const [first, second] = reports;
  const isOneReport = first && (!second || first.scope.kind === "organisation");
  return {
    subject: subjectOf(week, reports),
    week: periodLine(week),
    summaries: reports.slice(0, room.summaries).map((report) => fitSummary(report, room)),
    briefs: rest
      .slice(0, room.briefs)
      .map((report) => [
        titleOf(report),
        ` ${clip(report.verdict.slice(subjectTitle(report.query.subject).length), LONGEST.sentence)}`,
      ]),
    moreBriefs: Math.max(0, rest.length - room.briefs),
    notes: [...new Set(missing.map(missingNote))].slice(0, room.entries),
    button: isOneReport
      ? { label: "Open the full report", href: reportLink(first.query) }
      : { label: "Open the dashboard", href: reportLink(query) },
  };
}

/** Each week's bar as a share of the tallest, measured from zero. Undefined if there is too little to draw. */
export function trendBars({ weeks }: WeeklyTrend): { heights: number[]; caption: string } | undefined {
  const counts = weeks.flatMap(({ value }) => value ?? []);
  const most = Math.max(0, ...counts);
  if (counts.length < 2 || most === 0) return undefined;
  return {
    heights: counts.map((count) => count / most),
    caption: `Open findings over ${counts.length} weeks: from ${formatCount(counts[0]!)} to ${formatCount(counts.at(-1)!)}`,
  };
}
