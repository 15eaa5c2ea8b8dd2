import { formatCount, formatDensity, formatKept, formatPercent, formatScore } from "@/lib/format";
import { escapeMarkdown } from "@/lib/text";
import { subjectTitle } from "@/reports/model/subject";
import type { Migration } from "@/reports/teams/migrations";
import { type PeriodStats, ROW_WEEKS } from "@/reports/teams/period-stats";
import type { Report } from "@/reports/teams/report";
import { headlineLine, notesOf, periodLine, reportHeadlines } from "./headlines";
import { type Entry, joinLines, type Line, type Section, signed, urlOf } from "./lines";
import { sectionsOf } from "./sections";

function table(header: string[], rows: string[][]): string {
  const rule = header.map((_, index) => (index === 0 ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function statsTable(
  title: string,
  noun: string,
  rows: readonly (PeriodStats & { name: string })[],
): string[] {
  const header = [noun, "Bugs", "Open", "Net", "Introduced", "Fixed", "Density", "New code", "Score"];
  const cells = rows.map(
    ({ name, severities, violations, net, introduced, fixed, density, newCode, score }) => [
      escapeMarkdown(name),
      ...[
        formatCount(severities.bug),
        formatCount(violations),
        signed(net),
        formatCount(introduced),
        formatCount(fixed),
        formatDensity(density),
      ],
      newCode.checked > 0
        ? `${formatPercent(newCode.compliance)} (${formatKept(newCode.checked, newCode.violations)})`
        : "–",
      formatScore(score),
    ],
  );
  return rows.length > 0 ? [`## ${title}`, table(header, cells)] : [];
}

/** The open findings, the score and what is left of each migration, week by week. */
function trendTable({ trend, migrations }: Report): string[] {
  const left = ({ burnDown }: Migration, index: number): string => String(burnDown[index]?.remaining ?? "–");
  const rows = trend
    .flatMap(({ week, violations, density, score }, index) =>
      violations === null
        ? []
        : [
            [
              week,
              formatCount(violations),
              formatDensity(density),
              formatScore(score),
              ...migrations.map((each) => left(each, index)),
            ],
          ],
    )
    .slice(-ROW_WEEKS);
  const header = [
    "Week",
    "Open",
    "Density",
    "Score",
    ...migrations.map(({ rule }) => `${escapeMarkdown(rule)} left`),
  ];
  return rows.length > 0 ? ["## Trend", table(header, rows)] : [];
}

/** With the dashboard's address, its counts, rules, packages and commits become links. */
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

export function reportMarkdown(report: Report, address: string | undefined): string {
  const text = (line: Line): string => markdownLine(line, address);
  const item = ({ title, figure, details, source, commits = [] }: Entry): string[] => [
    `- ${text(title)}${figure ? ` (${figure.text})` : ""}: ${text(joinLines(details, " "))}`,
    ...[...(source ? [[source]] : []), ...commits].map((line) => `  - ${text(line)}`),
  ];
  const list = ({ title, entries, more }: Section): (string | undefined)[] =>
    entries.length > 0 ? [`## ${title}`, entries.flatMap(item).join("\n"), more && text(more)] : [];
  const { warnings, ...sections } = sectionsOf(report, Infinity);
  const opening = [
    `# ${escapeMarkdown(subjectTitle(report.query.subject))}: health report`,
    periodLine(report.period),
    `**${escapeMarkdown(report.verdict)}**`,
  ];
  const body = [
    reportHeadlines(report)
      .map((headline) => `- ${text(headlineLine(headline))}`)
      .join("\n"),
    escapeMarkdown(notesOf(report).join(" ")),
    ...list(warnings),
    ...statsTable("Who needs help", "Team", report.teams),
    ...Object.values(sections).flatMap(list),
    ...statsTable("Repositories", "Repository", report.repositories),
    ...trendTable(report),
  ];
  return `${[...opening, ...(report.period.hasBegun ? body : [])].filter(Boolean).join("\n\n")}\n`;
}
