// A chat message as words and links, which each service lays out in its own way.
import { andMore } from "@/reports/render/entries";
import { headlineLine } from "@/reports/render/headlines";
import type { Anchor, Entry, Line, Section } from "@/reports/render/lines";
import { helpLine, type Summary } from "@/reports/render/summary";
import type { Report } from "@/reports/teams/report";
import type { Content } from "@/reports/digest/content";
import { trendText } from "@/reports/digest/text";

export interface Row {
  line: Line;
  style?: "bold" | "code";
}

export interface ChatMessage {
  type: "digest" | "bugs.introduced" | "target.at_risk" | "config.weakened";
  title: string;
  paragraphs: Row[][];
  button: Anchor;
  /** The same facts, for programs. */
  data: object;
}

const plain = (line: Line): Row => ({ line });
const bold = (line: Line): Row => ({ line, style: "bold" });
export const moreRows = (count: number): Row[] => (count > 0 ? [plain([andMore(count)])] : []);

export function entryRows({ title, figure, details, source, commits = [] }: Entry): Row[] {
  return [
    plain(["• ", ...title, figure ? ` (${figure.text})` : ""]),
    ...details.map(plain),
    ...(source ? [{ line: [source], style: "code" as const }] : []),
    ...commits.map(plain),
  ];
}

function sectionRows({ title, entries, more }: Section): Row[] {
  return entries.length > 0 ? [bold([title]), ...entries.flatMap(entryRows), plain(more ?? [])] : [];
}

function summaryParagraphs(summary: Summary): Row[][] {
  const { title, verdict, headlines, notes, decisions, help, goals, trend, changes } = summary;
  return [
    [bold([title]), plain([verdict])],
    [...headlines.map(headlineLine), [trendText(trend)], [notes.join(" ")]].map(plain),
    sectionRows(decisions),
    help
      ? [
          bold([help.title]),
          ...help.rows.map((row) => plain(["• ", ...helpLine(row)])),
          ...moreRows(help.more),
          plain([help.hint]),
        ]
      : [],
    sectionRows(goals),
    sectionRows(changes),
  ];
}

function figuresOf(report: Report): object {
  const { scope, verdict, score, violations, severities, lines, density, net, newBugs, bugs, targets } =
    report;
  return {
    scope,
    verdict,
    score,
    violations,
    severities,
    lines,
    density,
    net,
    newBugs,
    bugs: bugs.introduced,
    targets,
    weakenings: report.weakenings,
  };
}

export function digestMessage(content: Content, week: string, reports: readonly Report[]): ChatMessage {
  const { subject, summaries, briefs, moreBriefs, notes, button } = content;
  return {
    type: "digest",
    title: subject,
    paragraphs: [
      [plain([content.week])],
      ...summaries.flatMap(summaryParagraphs),
      [...briefs.map((brief) => plain(["• ", ...brief])), ...moreRows(moreBriefs)],
      notes.map((note) => plain([note])),
    ],
    button,
    data: { week, reports: reports.map(figuresOf) },
  };
}
