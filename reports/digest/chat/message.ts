// A chat message as words and links, which each service lays out in its own way.
import { headlineLine } from "@/reports/render/headlines";
import { type Anchor, type Entry, joinLines, type Line } from "@/reports/render/lines";
import type { Report } from "@/reports/teams/report";
import type { Chapter, Content } from "@/reports/digest/content";
import { trendText } from "@/reports/digest/text";

export interface Row {
  line: Line;
  style?: "bold" | "code";
}

export interface ChatMessage {
  type: "digest" | "bugs.introduced" | "target.at_risk";
  title: string;
  paragraphs: Row[][];
  button: Anchor;
  /** The same facts, for programs. */
  data: object;
}

const plain = (line: Line): Row => ({ line });
const bold = (line: Line): Row => ({ line, style: "bold" });
const andMore = (count: number): Row[] => (count > 0 ? [plain([`And ${count} more.`])] : []);

export function entryRows({ title, figure, details, source, commits = [] }: Entry): Row[] {
  return [
    plain(["• ", ...title, figure ? ` (${figure.text})` : ""]),
    ...details.map(plain),
    ...(source ? [{ line: [source], style: "code" as const }] : []),
    ...commits.map(plain),
  ];
}

function chapterParagraphs({
  title,
  verdict,
  headlines,
  notes,
  trend,
  teams,
  moreTeams,
  sections,
}: Chapter): Row[][] {
  const teamRows = teams.map(({ name, bugs, net, density }) =>
    plain(["• ", name, ": bugs ", bugs, `, net ${net.text}, density ${density}`]),
  );
  return [
    [bold([title]), plain([verdict])],
    [
      ...headlines.map(headlineLine),
      [trendText(trend) || ""],
      joinLines(
        notes.map((note) => [note]),
        " ",
      ),
    ].map(plain),
    teams.length > 0 ? [bold(["Who needs help"]), ...teamRows, ...andMore(moreTeams)] : [],
    ...sections.map(({ title: heading, entries, more }) => [
      bold([heading]),
      ...entries.flatMap(entryRows),
      plain(more ?? []),
    ]),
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
  };
}

export function digestMessage(content: Content, week: string, reports: readonly Report[]): ChatMessage {
  const { subject, chapters, briefs, moreBriefs, notes, button } = content;
  return {
    type: "digest",
    title: subject,
    paragraphs: [
      [plain([content.week])],
      ...chapters.flatMap(chapterParagraphs),
      [...briefs.map((brief) => plain(["• ", ...brief])), ...andMore(moreBriefs)],
      notes.map((note) => plain([note])),
    ],
    button,
    data: { week, reports: reports.map(figuresOf) },
  };
}
