/** A report's lists as words and links, which the page, Markdown and the email lay out each in its own way. */
import {
  formatCount,
  formatDate,
  formatKept,
  formatPercent,
  formatPoints,
  formatScore,
} from "../../lib/format";
import { packageLabel, plural, shortSha } from "../../lib/format";
import { commitPath, packagePath, repositoryPath, repositoryRulePath } from "../model/links";
import type { CommitRef, Suppression } from "./activity";
import { directionOf, netFindings, type Effect, type Fix, type PackageMove, type RuleMove } from "./moves";
import type { Overview } from "./overview";
import type { Report } from "./report";
import { trendOf } from "./standing";
import type { Warning } from "./warnings";
import type { WeekInfo } from "../model/calendar";

export type Tone = "good" | "bad" | "plain";

export interface Figure {
  text: string;
  tone: Tone;
}

/** A link within the dashboard, and the words that follow it. */
export interface Mention {
  label: string;
  path: string;
  text: string;
}

export interface Entry extends Mention {
  figure?: Figure;
  /** Short lines. */
  details: string[];
  /** Commits or places, one to a line. */
  mentions: Mention[];
}

const MOST_PLACES = 3;

/** "2 to 8 Mar 2026". */
export function weekDates({ from, to }: WeekInfo): string {
  const [first, last] = [formatDate(from).split(" "), formatDate(to).split(" ")];
  const differs = first[2] === last[2] ? (first[1] === last[1] ? 1 : 2) : 3;
  return `${first.slice(0, differs).join(" ")} to ${last.join(" ")}`;
}

export function weekLine({ week }: Pick<Overview, "week">): string {
  return `Week ${week.id}, ${weekDates(week)}${week.hasEnded ? "" : " (not over yet)"}`;
}

export function changeFigure(change: number | null): Figure {
  const trend = trendOf(change);
  if (change === null || trend === 0) return { text: change === null ? "–" : "0", tone: "plain" };
  return { text: `${trend > 0 ? "↑" : "↓"} ${formatPoints(change)}`, tone: trend > 0 ? "good" : "bad" };
}

export interface Headline {
  label: string;
  value: string;
  change?: Figure;
  details: string[];
}

function changeOver(weeks: number, change: number | null): string[] {
  return change === null
    ? []
    : [`${trendOf(change) === 0 ? "flat" : changeFigure(change).text} in ${weeks} weeks`];
}

/** The three numbers at the top. */
export function headlines({
  score,
  change,
  newCode,
  allCode,
  introduced,
  fixed,
  commits,
}: Overview): Headline[] {
  const kept = `${formatKept(newCode.checked, newCode.violations)} sites comply`;
  return [
    {
      label: "Score",
      value: formatScore(score),
      change: trendOf(change.week) === 0 ? undefined : changeFigure(change.week),
      details: [...changeOver(4, change.fourWeeks), ...changeOver(12, change.twelveWeeks)],
    },
    {
      label: "New code",
      value: formatPercent(newCode.compliance),
      details: [
        newCode.checked > 0 ? kept : "none written",
        `all code: ${formatPercent(allCode.compliance)}`,
      ],
    },
    {
      label: "Introduced / fixed",
      value: `${formatCount(introduced)} / ${formatCount(fixed)}`,
      details: [commits > 0 ? `findings in ${plural(commits, "commit")}` : "no commits"],
    },
  ];
}

export function headlineText({ label, value, change, details }: Headline): string {
  const parts = [`${label}:`, value, change?.text, details.length > 0 && `(${details.join("; ")})`];
  return parts.filter(Boolean).join(" ");
}

export function commitMention({ repository, sha, subject }: CommitRef, note = ""): Mention {
  return { label: shortSha(sha), path: commitPath(repository, sha), text: `${subject}${note}` };
}

/** A rule's summary marks code with backticks, which an email would show as they are. */
export function plainSummary({ summary }: { summary: string }): string {
  return summary.replace(/`([^`]+)`/g, "$1");
}

function findingsLine({ introduced, fixed, removed }: Effect): string {
  const terms = [
    [introduced, "introduced"],
    [fixed, "fixed"],
    [removed, "deleted with their code"],
  ] as const;
  return terms.flatMap(([count, what]) => (count > 0 ? [`${formatCount(count)} ${what}`] : [])).join(", ");
}

export function moveEntry(move: RuleMove | PackageMove): Entry {
  const { repository, commits, commitCount, points } = move;
  const net = netFindings(move);
  const tone = directionOf(move) > 0 ? "good" : "bad";
  const byCount: Figure = { text: `${net > 0 ? "+" : "−"}${plural(Math.abs(net), "finding")}`, tone };
  const counts = `${findingsLine(move)}${commitCount > commits.length ? `, in ${commitCount} commits` : ""}.`;
  return {
    ...("rule" in move
      ? {
          label: move.rule,
          path: repositoryRulePath(repository, move.rule),
          details: [`${plainSummary(move)} ${counts}`],
        }
      : {
          label: packageLabel(move.package),
          path: packagePath(repository, move.package),
          details: [`${shortList(move.rules)}: ${counts}`],
        }),
    text: `in ${repository}`,
    figure: trendOf(points) === 0 ? byCount : changeFigure(points),
    mentions: commits.map((commit) => commitMention(commit)),
  };
}

export function fixEntry(fix: Fix): Entry {
  const { rule, violations, points, repositories } = fix;
  const [first, second] = repositories;
  const places = repositories.slice(0, MOST_PLACES).map(({ name, violations: count }) => ({
    label: name,
    path: repositoryRulePath(name, rule),
    text: plural(count, "finding"),
  }));
  return {
    label: rule,
    path: repositoryRulePath(first?.name ?? "", rule),
    text: `has ${plural(violations, "finding")} in ${second ? `${repositories.length} repositories` : first?.name}`,
    figure: changeFigure(points),
    details: [plainSummary(fix)],
    mentions: second ? places : [],
  };
}

export function suppressionEntry({ commit, rule, path, line }: Suppression): Entry {
  return {
    label: rule,
    path: repositoryRulePath(commit.repository, rule),
    text: `in ${commit.repository}`,
    details: [`${path}:${line}`],
    mentions: [commitMention(commit)],
  };
}

function repositoryEntry(name: string, details: string[]): Entry {
  return { label: name, path: repositoryPath(name), text: "", details, mentions: [] };
}

export function warningEntry({ repository, message }: Warning): Entry {
  return repositoryEntry(repository, [message]);
}

export function departureEntry({ repository, departures }: Report["departures"][number]): Entry {
  return repositoryEntry(repository, departures);
}

/** "a, b, c and 4 more". */
export function shortList(items: readonly string[], most = MOST_PLACES): string {
  const more = items.length > most ? ` and ${formatCount(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + more;
}

/** Says why the score can differ from last week's by more than its change. */
export function joinedLine({ joined, change }: Overview): string | undefined {
  if (joined.length === 0 || change.week === null) return undefined;
  return `First scored this week: ${shortList(joined)}. That is in the score, but counts as no gain or loss.`;
}
