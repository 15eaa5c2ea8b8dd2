import { formatScore } from "../../lib/format";
import { clip } from "../../lib/text";
import type { WeekInfo } from "../model/calendar";
import { type Scope, scopePath, scopeTitle, teamPath } from "../model/subject";
import { migrationEntry } from "../teams/migration-wording";
import type { Report } from "../teams/report";
import { section, type Section, sectionsOf, shortened } from "../teams/sections";
import { trendOf } from "../teams/standing";
import { isQuiet } from "../teams/verdict";
import {
  changeFigure,
  type Entry,
  type Figure,
  type Headline,
  headlines,
  joinedLine,
  type Mention,
  weekDates,
} from "../teams/wording";

export interface TeamLine {
  label: string;
  path: string;
  score: string;
  week: Figure;
  fourWeeks: Figure;
}

/** The digest's part on one subscription. A quiet week has no numbers and no teams. */
export interface Chapter {
  title: string;
  path: string;
  verdict: string;
  headlines: Headline[];
  note?: string;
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
  briefs: Mention[];
  moreBriefs: number;
  /** Subscriptions to teams that no longer exist. */
  notes: string[];
  button: { label: string; path: string };
}

/** How much a message may hold. */
export interface Room {
  chapters: number;
  briefs: number;
  /** In each list of a chapter. */
  entries: number;
  teams: number;
}

const LONGEST = { label: 80, subject: 100, sentence: 320 };
const MOST_MENTIONS = 2;
const MOST_MOVES = 3;

function clipMention({ label, path, text }: Mention): Mention {
  return { label: clip(label, LONGEST.label), path, text: clip(text, LONGEST.subject) };
}

function clipEntry(entry: Entry): Entry {
  const mentions = entry.mentions.slice(0, MOST_MENTIONS).map(clipMention);
  const details = entry.details.map((detail) => clip(detail, LONGEST.sentence));
  return { ...entry, ...clipMention(entry), details, mentions };
}

/** Rules first. A package adds news where its commits are not named yet, as when a rule's moves cancel out. */
function topMoves(title: string, rules: Section, packages: Section): Section {
  const named = new Set(rules.entries.flatMap(({ mentions }) => mentions.map(({ path }) => path)));
  const news = packages.entries.filter(({ mentions }) => !mentions.some(({ path }) => named.has(path)));
  return section(title, [...rules.entries, ...news].slice(0, MOST_MOVES));
}

function sectionsFor(report: Report, room: Room): Section[] {
  const { rulesDown, rulesUp, packagesDown, packagesUp, warnings } = sectionsOf(report);
  const atRisk = report.migrations.filter(({ isAtRisk }) => isAtRisk).map((each) => migrationEntry(each));
  return [
    topMoves("Top regressions", rulesDown, packagesDown),
    topMoves("Top wins", rulesUp, packagesUp),
    section("Migrations at risk", atRisk),
    warnings,
  ]
    .map((each) => shortened(each, room.entries))
    .filter(({ entries }) => entries.length > 0)
    .map((each) => ({ ...each, entries: each.entries.map(clipEntry) }));
}

function chapterOf(report: Report, room: Room): Chapter {
  const { scope, week } = report;
  const teams = isQuiet(report) || report.teams.every(({ isUnowned }) => isUnowned) ? [] : report.teams;
  return {
    title: clip(scopeTitle(scope), LONGEST.label),
    path: scopePath(scope, week.id),
    verdict: clip(report.verdict, LONGEST.sentence),
    headlines: isQuiet(report) ? [] : headlines(report),
    note: joinedLine(report),
    teams: teams.slice(0, room.teams).map(({ name, score, change }) => ({
      label: clip(name, LONGEST.label),
      path: `${teamPath(name)}?week=${week.id}`,
      score: formatScore(score),
      week: changeFigure(change.week),
      fourWeeks: changeFigure(change.fourWeeks),
    })),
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
    (a.change.week ?? 0) - (b.change.week ?? 0)
  );
}

function subjectOf(week: WeekInfo, [lead, ...others]: Report[]): string {
  const start = `Idiometer ${week.id}`;
  if (!lead) return start;
  if ([lead, ...others].every(isQuiet)) return `${start}: a quiet week`;
  const name = lead.scope.kind === "organisation" ? "score" : clip(scopeTitle(lead.scope), LONGEST.label);
  const change = trendOf(lead.change.week) === 0 ? "" : ` (${changeFigure(lead.change.week).text})`;
  const more = others.length > 0 ? `, and ${others.length} more` : "";
  return lead.score === null ? start : `${start}: ${name} at ${formatScore(lead.score)}${change}${more}`;
}

export function contentOf(
  week: WeekInfo,
  all: readonly Report[],
  missing: readonly Scope[],
  room: Room,
): Content {
  const reports = all.toSorted(byImportance);
  const rest = reports.slice(room.chapters);
  const only = reports.length === 1 ? reports[0] : undefined;
  const isEarly = reports.some((report) => !report.week.hasEnded);
  return {
    subject: subjectOf(week, reports),
    week: `${weekDates(week)} · ${week.id}${isEarly ? " · not over yet" : ""}`,
    chapters: reports.slice(0, room.chapters).map((report) => chapterOf(report, room)),
    briefs: rest.slice(0, room.briefs).map(({ scope, verdict }) => ({
      label: clip(scopeTitle(scope), LONGEST.label),
      path: scopePath(scope, week.id),
      text: clip(verdict.slice(scopeTitle(scope).length), LONGEST.sentence),
    })),
    moreBriefs: Math.max(0, rest.length - room.briefs),
    notes: missing
      .slice(0, room.entries)
      .map(
        ({ kind, name }) =>
          `You are subscribed to the ${kind} "${clip(name, LONGEST.label)}", which no longer exists.`,
      ),
    button: only
      ? { label: "Open the full report", path: scopePath(only.scope, week.id) }
      : { label: "Open the dashboard", path: `/teams?week=${week.id}` },
  };
}

/** Where a message's links lead. A preview has no recipient, and so nothing to unsubscribe. */
export interface Links {
  base: string;
  unsubscribe?: string;
}
