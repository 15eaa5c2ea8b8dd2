import { escapeMarkdown } from "@/lib/text";
import type { Report } from "@/reports/teams/report";
import { andMore } from "./entries";
import { headlineLine, periodLine } from "./headlines";
import { type Entry, joinLines, type Line, type Section, urlOf } from "./lines";
import { type HelpTable, summaryOf } from "./summary";

/** With the dashboard's address, counts, rules and commits become links. */
function markdownLine(line: Line, address: string | undefined): string {
  const pieces = line.map((piece) => {
    if (typeof piece === "string") return escapeMarkdown(piece);
    const url = urlOf(address ?? "", piece)
      .replaceAll("(", "%28")
      .replaceAll(")", "%29");
    return url.startsWith("/") ? escapeMarkdown(piece.label) : `[${escapeMarkdown(piece.label)}](${url})`;
  });
  return pieces.join("");
}

/** The summary alone. The details are a link away. */
export function reportMarkdown(report: Report, address: string | undefined): string {
  const { title, verdict, headlines, notes, decisions, help, goals, changes } = summaryOf(report);
  const text = (line: Line): string => markdownLine(line, address);
  const item = ({ title: name, figure, details, commits = [] }: Entry): string[] => [
    `- ${text(name)}${figure ? ` (${figure.text})` : ""}. ${text(joinLines(details, " "))}`.trimEnd(),
    ...commits.map((line) => `  - ${text(line)}`),
  ];
  const list = ({ title: heading, entries, more }: Section): (string | undefined)[] =>
    entries.length > 0 ? [`## ${heading}`, entries.flatMap(item).join("\n"), more && text(more)] : [];
  const table = ({ title: heading, hint, headers, rows, more }: HelpTable): string[] => [
    `## ${heading}`,
    [
      headers,
      headers.map((_, index) => (index === 0 ? "---" : "--:")),
      ...rows.map(({ name, bugs, open, net, density }) => [
        text([name]),
        text(bugs),
        text(open),
        net.text,
        density,
      ]),
    ]
      .map((cells) => `| ${cells.join(" | ")} |`)
      .join("\n"),
    more > 0 ? `${andMore(more)} ${hint}` : hint,
  ];
  const blocks = [
    `# ${escapeMarkdown(title.label)}`,
    periodLine(report.period),
    `**${escapeMarkdown(verdict)}**`,
    headlines.map((headline) => `- ${text(headlineLine(headline))}`).join("\n"),
    escapeMarkdown(notes.join(" ")),
    ...list(decisions),
    ...(help ? table(help) : []),
    ...list(goals),
    ...list(changes),
    headlines.length > 0 &&
      (address
        ? text([{ label: "Open the full report", href: title.href }])
        : "`idiometer report --format html` adds the details and charts."),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
