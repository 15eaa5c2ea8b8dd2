import { formatCount, formatKept, formatPercent, formatScore } from "../../lib/format";
import { escapeMarkdown } from "../../lib/text";
import { scopeTitle } from "../model/subject";
import { migrationEntry } from "../teams/migration-wording";
import type { Migration } from "../teams/migrations";
import type { Report } from "../teams/report";
import { moreLine, section, type Section, sectionsOf } from "../teams/sections";
import { type Standing, STANDING_WEEKS } from "../teams/standing";
import {
  changeFigure,
  type Entry,
  headlines,
  headlineText,
  joinedLine,
  type Mention,
  weekLine,
} from "../teams/wording";

function table(header: string[], rows: string[][]): string {
  const rule = header.map((_, index) => (index === 0 ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function standingsTable(
  title: string,
  noun: string,
  rows: readonly (Standing & { name: string })[],
): string[] {
  const header = [noun, "Score", "1 week", "4 weeks", "12 weeks", "New code", "Introduced", "Fixed"];
  const cells = rows.map(({ name, score, change, newCode, introduced, fixed }) => [
    escapeMarkdown(name),
    formatScore(score),
    ...[change.week, change.fourWeeks, change.twelveWeeks].map((points) => changeFigure(points).text),
    newCode.checked > 0
      ? `${formatPercent(newCode.compliance)} (${formatKept(newCode.checked, newCode.violations)})`
      : "–",
    formatCount(introduced),
    formatCount(fixed),
  ]);
  return rows.length > 0 ? [`## ${title}`, table(header, cells)] : [];
}

/** The score and what is left of each migration, week by week. */
function trendTable({ trend, migrations }: Report): string[] {
  const left = ({ burnDown }: Migration, index: number): string => String(burnDown[index]?.remaining ?? "–");
  const rows = trend
    .map(({ week, score }, index) => [
      week,
      formatScore(score),
      ...migrations.map((each) => left(each, index)),
    ])
    .filter((cells) => cells.slice(1).some((cell) => cell !== "–"))
    .slice(-STANDING_WEEKS);
  const header = ["Week", "Score", ...migrations.map(({ rule }) => `${escapeMarkdown(rule)} left`)];
  return rows.length > 0 ? ["## Trend", table(header, rows)] : [];
}

/** With the dashboard's address, rules, packages and commits become links. */
export function reportMarkdown(report: Report, address: string | undefined): string {
  const mention = ({ label, path, text: words }: Mention): string => {
    const url = `${address}${path}`.replaceAll("(", "%28").replaceAll(")", "%29");
    return `${address ? `[${escapeMarkdown(label)}](${url})` : `**${escapeMarkdown(label)}**`} ${escapeMarkdown(words)}`.trim();
  };
  const item = (entry: Entry): string[] => [
    `- ${mention(entry)}${entry.figure ? ` (${entry.figure.text})` : ""}: ${escapeMarkdown(entry.details.join(" "))}`,
    ...entry.mentions.map((each) => `  - ${mention(each)}`),
  ];
  const list = (each: Section): (string | undefined)[] =>
    each.entries.length > 0
      ? [`## ${each.title}`, each.entries.flatMap(item).join("\n"), moreLine(each)]
      : [];

  const { warnings, departures, ...findings } = sectionsOf(report);
  const migrations = report.migrations.map((migration) => migrationEntry(migration, Infinity));
  const numbers = headlines(report).map((headline) => `- ${headlineText(headline)}`);
  const blocks = [
    `# ${escapeMarkdown(scopeTitle(report.scope))}: health report`,
    weekLine(report),
    `**${escapeMarkdown(report.verdict)}**`,
    numbers.join("\n"),
    escapeMarkdown(joinedLine(report) ?? ""),
    ...list(warnings),
    ...standingsTable("Teams", "Team", report.teams),
    ...[...Object.values(findings), section("Migrations", migrations), departures].flatMap(list),
    ...standingsTable("Repositories", "Repository", report.repositories),
    ...trendTable(report),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
