// A report as words and links, which the page, Markdown and the email lay out each in its own way.

import { formatCount, shortSha } from "@/lib/format";
import { clip, splitCode } from "@/lib/text";
import type { FindingEventKind } from "@/prisma/store/history/formats";
import type { CommitRef } from "@/reports/model/commit-ref";
import { debtChange, type Figures } from "@/reports/model/figures";
import { KIND_WORDS } from "@/reports/model/finding-kinds";
import { commitLink, findingsLink } from "@/reports/model/links";
import { narrow, type Query, type View } from "@/reports/model/query";
import type { Flows } from "@/reports/model/state";

export type Tone = "good" | "bad" | "plain";

export interface Figure {
  text: string;
  tone: Tone;
}

export interface Anchor {
  label: string;
  /** A path of the dashboard, or a whole URL. */
  href: string;
}

export type Line = (string | Anchor)[];

/** A value at the end of each week, oldest first; null before there was code. */
export interface WeeklyTrend {
  weeks: { week: string; value: number | null }[];
  goal?: number;
}

export interface Entry {
  title: Line;
  figure?: Figure;
  details: Line[];
  /** A line of code. */
  source?: string;
  /** Commits, one to a line. */
  commits?: Line[];
  trend?: WeeklyTrend;
}

export interface Section {
  title: string;
  entries: Entry[];
  /** What follows entries that are only the first of more. */
  more?: Line;
}

const MOST_NAMED = 3;

export function plainText(line: Line): string {
  return line.map((piece) => (typeof piece === "string" ? piece : piece.label)).join("");
}

export function urlOf(base: string, { href }: Anchor): string {
  return href.startsWith("/") ? base + href : href;
}

export function joinLines(lines: readonly Line[], separator: string): Line {
  return lines.flatMap((line, index) => (index === 0 ? line : [separator, ...line]));
}

/** "a, b, c and 4 more". */
export function shortList(items: readonly string[], most = MOST_NAMED): string {
  return plainText(shortLine(items, (item) => [item], most));
}

/** Only the items that are named get their words and links. */
export function shortLine<Item>(
  items: readonly Item[],
  lineOf: (item: Item) => Line,
  most = MOST_NAMED,
): Line {
  const more = items.length > most ? [` and ${formatCount(items.length - most)} more`] : [];
  return [...joinLines(items.slice(0, most).map(lineOf), ", "), ...more];
}

/** The first entries of a section. */
export function shortened(section: Section, most: number): Section {
  const { entries, more } = section;
  if (entries.length <= most) return section;
  return {
    ...section,
    entries: entries.slice(0, most),
    more: more ?? [`And ${formatCount(entries.length - most)} more.`],
  };
}

/** A number of findings that opens exactly those. `words` follow the number. */
export function countOf(count: number, words: string, query: Query, view?: View): string | Anchor {
  const label = `${formatCount(count)} ${words}`.trim();
  return count === 0 ? label : { label, href: findingsLink(query, view) };
}

/** "+3", "−2" or "0". */
export function signed(count: number): string {
  return count === 0 ? "0" : `${count > 0 ? "+" : "−"}${formatCount(Math.abs(count))}`;
}

/**
 * The net change: open findings after, less those before. It has a colour only where commits earned it,
 * and a fall says how much of it was suppression.
 */
export function netFigure(figures: Pick<Figures, "net"> & Flows): Figure {
  const { net, silenced } = figures;
  if (net <= 0 && silenced > 0)
    return { text: `${signed(net)} (${formatCount(silenced)} suppressed)`, tone: "plain" };
  const isEarned = net !== 0 && Math.sign(net) === Math.sign(debtChange(figures));
  return { text: signed(net), tone: !isEarned ? "plain" : net > 0 ? "bad" : "good" };
}

/** The terms of a sum, each with its list: "51 introduced, 11 fixed". */
export function termsLine(flows: Partial<Flows>, query: Query, kinds: readonly FindingEventKind[]): Line {
  const terms = kinds
    .filter((kind) => flows[kind])
    .map((kind) => [countOf(flows[kind] ?? 0, KIND_WORDS[kind], query, { kind })]);
  return joinLines(terms, ", ");
}

/** The two kinds of newly suppressed findings, each with its list. */
export function suppressedLine({ silenced, exempted }: Flows, query: Query): Line {
  return joinLines(
    [
      silenced > 0 ? [countOf(silenced, "previously open", query, { kind: "silenced" })] : [],
      exempted > 0 ? [countOf(exempted, "newly written", query, { kind: "exempted" })] : [],
    ].filter((line) => line.length > 0),
    ", ",
  );
}

type NamedCommit = Pick<CommitRef, "sha" | "title" | "pullRequest" | "pullRequestUrl">;

/** The query's subject must name the commit's repository. */
export function commitLine(commit: NamedCommit, query: Query): Line {
  const { sha, title, pullRequest, pullRequestUrl: href } = commit;
  const number =
    pullRequest === null ? [] : [" ", href ? { label: `#${pullRequest}`, href } : `#${pullRequest}`];
  return [{ label: shortSha(sha), href: commitLink(query, sha) }, ` ${title}`, ...number];
}

/** Gives a commit's line the first time, and nothing after that. */
export type CommitNamer = (commit: NamedCommit & { repository: string }, query: Query) => Line[];

const LONGEST_COMMIT_TITLE = 72;

export function commitNamer(): CommitNamer {
  const named = new Set<string>();
  return (commit, query) => {
    const key = `${commit.repository} ${commit.sha}`;
    if (named.has(key)) return [];
    named.add(key);
    const title = clip(commit.title, LONGEST_COMMIT_TITLE);
    return [commitLine({ ...commit, title }, narrow(query, { repo: commit.repository }))];
  };
}

/** A rule's summary marks code with backticks, which an email would show as they are. */
export function plainSummary({ summary }: { summary: string }): string {
  return splitCode(summary).join("");
}
