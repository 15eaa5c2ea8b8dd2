import { moreLine, type Section } from "../teams/sections";
import { headlineText, type Entry } from "../teams/wording";
import type { Chapter, Content, Links } from "./content";

type Block = string | false | undefined;

const lines = (parts: Block[]): string => parts.filter(Boolean).join("\n");

function entryText({ label, path, text, figure, details, mentions }: Entry, base: string): string {
  return lines([
    ["*", label, text, figure && `(${figure.text})`].filter(Boolean).join(" "),
    ...details.map((detail) => `  ${detail}`),
    `  ${base}${path}`,
    ...mentions.map((each) => `  - ${each.label} ${each.text}\n    ${base}${each.path}`),
  ]);
}

function sectionText(section: Section, base: string): Block[] {
  return [
    section.title.toUpperCase(),
    ...section.entries.map((each) => entryText(each, base)),
    moreLine(section),
  ];
}

function chapterText(
  { verdict, path, headlines, note, teams, moreTeams, sections }: Chapter,
  base: string,
): Block[] {
  const numbers = headlines.map(headlineText);
  const teamLines = teams.map(
    ({ label, score, week, fourWeeks }) =>
      `* ${label}: ${score} (week ${week.text}, 4 weeks ${fourWeeks.text})`,
  );
  return [
    `${"-".repeat(40)}\n${verdict}\n${base}${path}`,
    lines([...numbers, note]),
    ...(teams.length > 0 ? ["TEAMS", lines([...teamLines, moreTeams > 0 && `And ${moreTeams} more.`])] : []),
    ...sections.flatMap((section) => sectionText(section, base)),
  ];
}

export function digestText(content: Content, { base, unsubscribe }: Links): string {
  const { week, chapters, briefs, moreBriefs, notes, button } = content;
  const blocks = [
    `Idiometer weekly digest\n${week}`,
    ...chapters.flatMap((chapter) => chapterText(chapter, base)),
    lines(briefs.map(({ label, path, text }) => `* ${label} ${text}\n  ${base}${path}`)),
    moreBriefs > 0 && `And ${moreBriefs} more.`,
    lines(notes),
    lines([`${button.label}: ${base}${button.path}`, unsubscribe && `Unsubscribe: ${unsubscribe}`]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
