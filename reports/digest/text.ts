import { andMore } from "@/reports/render/entries";
import { headlineLine } from "@/reports/render/headlines";
import {
  type Entry,
  type Line,
  plainText,
  type Section,
  urlOf,
  type WeeklyTrend,
} from "@/reports/render/lines";
import { helpLine, type Summary } from "@/reports/render/summary";
import { type Content, type Links, trendBars } from "./content";

type Block = string | false | undefined;

const BARS = "▁▂▃▄▅▆▇█";

const lines = (parts: Block[]): string => parts.filter(Boolean).join("\n");

/** A line, and under it the address of its first link. */
function linked(line: Line, base: string, indent: string): string {
  const anchor = line.find((piece) => typeof piece !== "string");
  return lines([plainText(line), anchor && indent + urlOf(base, anchor)]);
}

function entryText({ title, figure, details, commits = [] }: Entry, base: string): string {
  return lines([
    `* ${linked(figure ? [...title, ` (${figure.text})`] : title, base, "  ")}`,
    ...details.map((detail) => `  ${plainText(detail)}`),
    ...commits.map((commit) => `  - ${linked(commit, base, "    ")}`),
  ]);
}

function sectionText({ title, entries, more }: Section, base: string): Block[] {
  if (entries.length === 0) return [];
  return [
    title.toUpperCase(),
    ...entries.map((each) => entryText(each, base)),
    more && linked(more, base, ""),
  ];
}

export function trendText(trend: WeeklyTrend): string {
  const bars = trendBars(trend);
  if (!bars) return "";
  return `${bars.heights.map((height) => BARS[Math.round(height * (BARS.length - 1))]).join("")} ${bars.caption}`;
}

function summaryText(summary: Summary, base: string): Block[] {
  const { verdict, title, headlines, notes, decisions, help, goals, trend, changes } = summary;
  return [
    `${"-".repeat(40)}\n${verdict}\n${urlOf(base, title)}`,
    lines([...headlines.map((headline) => plainText(headlineLine(headline))), trendText(trend), ...notes]),
    ...sectionText(decisions, base),
    help?.title.toUpperCase(),
    help &&
      lines([
        ...help.rows.map((row) => `* ${plainText(helpLine(row))}`),
        help.more > 0 && andMore(help.more),
        help.hint,
      ]),
    ...sectionText(goals, base),
    ...sectionText(changes, base),
  ];
}

export function digestText(content: Content, { base, unsubscribe }: Links): string {
  const { week, summaries, briefs, moreBriefs, notes, button } = content;
  const blocks = [
    `Idiometer weekly digest\n${week}`,
    ...summaries.flatMap((summary) => summaryText(summary, base)),
    lines(briefs.map((brief) => `* ${linked(brief, base, "  ")}`)),
    moreBriefs > 0 && andMore(moreBriefs),
    lines(notes),
    lines([`${button.label}: ${urlOf(base, button)}`, unsubscribe && `Unsubscribe: ${unsubscribe}`]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
