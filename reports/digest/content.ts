import { formatCount, formatDensity, plural } from "@/lib/format";
import { clip } from "@/lib/text";
import { netWritten } from "@/reports/model/figures";
import { reportLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import { type Scope, subjectTitle } from "@/reports/model/subject";
import { type Headline, notesOf, periodDates, reportHeadlines } from "@/reports/render/headlines";
import {
  type Anchor,
  countOf,
  type Entry,
  type Figure,
  type Line,
  netFigure,
  plainText,
  type Section,
  shortened,
  signed,
} from "@/reports/render/lines";
import { sectionsOf } from "@/reports/render/sections";
import type { PeriodInfo } from "@/reports/teams/frame";
import { ROW_WEEKS } from "@/reports/teams/period-stats";
import type { Report } from "@/reports/teams/report";
import { isQuiet, periodNoun } from "@/reports/teams/verdict";

export interface TeamLine {
  name: Anchor;
  bugs: string | Anchor;
  net: Figure;
  density: string;
}

/** The digest's part on one subscription. A quiet week has no numbers, no trend and no teams. */
export interface Chapter {
  title: Anchor;
  verdict: string;
  headlines: Headline[];
  notes: string[];
  /** The open findings at the end of each of the last weeks, oldest first. */
  trend: number[];
  teams: TeamLine[];
  moreTeams: number;
  sections: Section[];
}

/** All that a message says. HTML and plain text both lay this out. */
export interface Content {
  subject: string;
  week: string;
  chapters: Chapter[];
  /** The verdicts of subscriptions that have no room for a chapter, and how many more there are. */
  briefs: Line[];
  moreBriefs: number;
  /** Subscriptions to teams and repositories that no longer exist for the reader. */
  notes: string[];
  button: Anchor;
}

/** How much a message may hold. */
export interface Room {
  chapters: number;
  briefs: number;
  /** In each list of a chapter. */
  entries: number;
  teams: number;
}

/** Where a message's links lead. A preview has no recipient, and so nothing to unsubscribe. */
export interface Links {
  base: string;
  unsubscribe?: string;
}

const LONGEST = { label: 80, title: 100, sentence: 320 };
const MOST_COMMITS = 2;
const MOST_MOVES = 3;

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
    commits: commits.slice(0, MOST_COMMITS).map((line) => clipLine(line, LONGEST.title)),
  };
}

/** Rules first. A package adds news where its commits are not named yet, as when a rule's moves cancel out. */
function topMoves(title: string, rules: Section, packages: Section): Section {
  const named = new Set(rules.entries.flatMap(({ commits = [] }) => commits.map(plainText)));
  const news = packages.entries.filter(
    ({ commits = [] }) => !commits.some((line) => named.has(plainText(line))),
  );
  return { title, entries: [...rules.entries, ...news].slice(0, MOST_MOVES) };
}

function sectionsFor(report: Report, room: Room): Section[] {
  const all = sectionsOf({ ...report, migrations: report.migrations.filter(({ isAtRisk }) => isAtRisk) });
  return [
    all.newBugs,
    topMoves("Top regressions", all.rulesDown, all.packagesDown),
    topMoves("Top wins", all.rulesUp, all.packagesUp),
    all.targets,
    { ...all.migrations, title: "Migrations at risk" },
    all.warnings,
  ]
    .map((each) => shortened(each, room.entries))
    .filter(({ entries }) => entries.length > 0)
    .map((each) => ({ ...each, entries: each.entries.map(clipEntry) }));
}

const titleOf = ({ query }: Report): Anchor => ({
  label: clip(subjectTitle(query.subject), LONGEST.label),
  href: reportLink(query),
});

function chapterOf(report: Report, room: Room): Chapter {
  const isShort = isQuiet(report);
  const teams = isShort || report.teams.length < 2 ? [] : report.teams;
  return {
    title: titleOf(report),
    verdict: clip(report.verdict, LONGEST.sentence),
    headlines: isShort ? [] : reportHeadlines(report),
    notes: isShort ? [] : notesOf(report).map((note) => clip(note, LONGEST.sentence)),
    trend: isShort ? [] : report.trend.slice(-ROW_WEEKS).flatMap(({ violations }) => violations ?? []),
    teams: teams.slice(0, room.teams).map((team) => {
      const query = narrow(report.query, { team: team.name });
      return {
        name: { label: clip(team.name, LONGEST.label), href: reportLink(query) },
        bugs: countOf(team.severities.bug, "", narrow(query, { severity: "bug" })),
        net: netFigure(team),
        density: formatDensity(team.density),
      };
    }),
    moreTeams: Math.max(0, teams.length - room.teams),
    sections: sectionsFor(report, room),
  };
}

const KINDS: Scope["kind"][] = ["organisation", "team", "repository"];

/** The widest scope first, and then the worst week; quiet ones come last. */
function byImportance(a: Report, b: Report): number {
  return (
    KINDS.indexOf(a.scope.kind) - KINDS.indexOf(b.scope.kind) ||
    Number(isQuiet(a)) - Number(isQuiet(b)) ||
    b.newBugs - a.newBugs ||
    netWritten(b) - netWritten(a)
  );
}

function subjectOf(week: PeriodInfo, [lead, ...others]: Report[]): string {
  const start = `Idiometer ${week.id}`;
  if (!lead) return start;
  if ([lead, ...others].every(isQuiet)) return `${start}: a quiet ${periodNoun(week)}`;
  const name = lead.scope.kind === "organisation" ? "" : `${titleOf(lead).label}, `;
  const bugs = lead.newBugs > 0 ? `, ${plural(lead.newBugs, "new bug")}` : "";
  const more = others.length > 0 ? `, and ${others.length} more` : "";
  return `${start}: ${name}${plural(lead.violations, "finding")} (${signed(lead.net)})${bugs}${more}`;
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
  const rest = reports.slice(room.chapters);
  const [first, second] = reports;
  const isOneReport = first && (!second || first.scope.kind === "organisation");
  return {
    subject: subjectOf(week, reports),
    week: `${periodDates(week)} · ${week.id}${week.hasEnded ? "" : " · not over yet"}`,
    chapters: reports.slice(0, room.chapters).map((report) => chapterOf(report, room)),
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

/** Each week's height in a small chart, from 0 to 1, and a caption that gives its scale. */
export function trendShape(trend: readonly number[]): { heights: number[]; caption: string } {
  const [low, high] = [Math.min(...trend), Math.max(...trend)];
  return {
    heights: trend.map((count) => (high > low ? (count - low) / (high - low) : 0.5)),
    caption: `Open findings over ${trend.length} weeks: from ${formatCount(trend[0] ?? 0)} to ${formatCount(trend.at(-1) ?? 0)}`,
  };
}
