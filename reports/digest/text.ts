import { headlineLine } from "@/reports/render/headlines";
import { type Entry, type Line, plainText, type Section, urlOf } from "@/reports/render/lines";
import { type Chapter, type Content, type Links, trendShape } from "./content";

type Block = string | false | undefined;

const BARS = "▁▂▃▄▅▆▇█";

const lines = (parts: Block[]): string => parts.filter(Boolean).join("\n");

/** A line, and under it the address of its first link. */
function linked(line: Line, base: string, indent: string): string {
  const anchor = line.find((piece) => typeof piece !== "string");
  return lines([plainText(line), anchor && indent + urlOf(base, anchor)]);
}

function entryText({ title, figure, details, source, commits = [] }: Entry, base: string): string {
  return lines([
    `* ${linked(figure ? [...title, ` (${figure.text})`] : title, base, "  ")}`,
    ...details.map((detail) => `  ${plainText(detail)}`),
    source && `      ${source}`,
    ...commits.map((commit) => `  - ${linked(commit, base, "    ")}`),
  ]);
}

function sectionText({ title, entries, more }: Section, base: string): Block[] {
  return [
    title.toUpperCase(),
    ...entries.map((each) => entryText(each, base)),
    more && linked(more, base, ""),
  ];
}

export function trendText(trend: readonly number[]): string | false {
  const { heights, caption } = trendShape(trend);
  return (
    trend.length > 1 &&
    `${heights.map((height) => BARS[Math.round(height * (BARS.length - 1))]).join("")} ${caption}`
  );
}

function chapterText(
  { verdict, title, headlines, notes, trend, teams, moreTeams, sections }: Chapter,
  base: string,
): Block[] {
  const teamLines = teams.map(
    ({ name, bugs, net, density }) =>
      `* ${name.label}: bugs ${plainText([bugs])}, net ${net.text}, density ${density}`,
  );
  return [
    `${"-".repeat(40)}\n${verdict}\n${urlOf(base, title)}`,
    lines([...headlines.map((headline) => plainText(headlineLine(headline))), trendText(trend), ...notes]),
    ...(teams.length > 0
      ? ["WHO NEEDS HELP", lines([...teamLines, moreTeams > 0 && `And ${moreTeams} more.`])]
      : []),
    ...sections.flatMap((section) => sectionText(section, base)),
  ];
}

export function digestText(content: Content, { base, unsubscribe }: Links): string {
  const { week, chapters, briefs, moreBriefs, notes, button } = content;
  const blocks = [
    `Idiometer weekly digest\n${week}`,
    ...chapters.flatMap((chapter) => chapterText(chapter, base)),
    lines(briefs.map((brief) => `* ${linked(brief, base, "  ")}`)),
    moreBriefs > 0 && `And ${moreBriefs} more.`,
    lines(notes),
    lines([`${button.label}: ${urlOf(base, button)}`, unsubscribe && `Unsubscribe: ${unsubscribe}`]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
