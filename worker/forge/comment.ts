// What a pull request is told. All that comes from a repository is escaped, and starts no line.
import type { Kind, Status } from "@/lib/forge/forge";
import { lineUrl } from "@/lib/forge-links";
import { formatCount, plural, shortSha } from "@/lib/format";
import { SEVERITIES } from "@/lib/severity";
import { clip, escapeMarkdown } from "@/lib/text";
import { rulePath } from "@/reports/model/links";
import { POLICY_FILE } from "@/rules/policy/policy";
import { failsGate, type GateFinding, type GateWeakening } from "@/checker/check/verdict";
import type { ChangeResult } from "./judge";

export const COMMENT_MARK = "<!-- idiometer -->";

/** GitHub takes 65,536 characters. */
const MOST_CHARACTERS = 40_000;
const MOST_FINDINGS = 50;
const MOST_WEAKENINGS = 20;
const MOST_WEAKENING_CHARACTERS = 8_000;
const MOST_OTHERS = 10;

export interface CommentLinks {
  kind: Kind;
  webUrl: string;
  head: string;
  dashboard: string | undefined;
}

export const isClean = ({ findings, weakenings, brokenPolicy }: ChangeResult): boolean =>
  findings.length + weakenings.length === 0 && !brokenPolicy;

export function statusOf(verdict: ChangeResult): Omit<Status, "url"> {
  const { findings, weakenings, fixed, skipped, brokenPolicy } = verdict;
  const warnings = findings.filter(({ gate }) => gate === "warn").length;
  const parts = [
    findings.length === 0 ? "No new findings" : plural(findings.length, "new finding"),
    warnings > 0 && `${formatCount(warnings)} only ${warnings === 1 ? "warns" : "warn"}`,
    weakenings.length > 0 && plural(weakenings.length, "weakening"),
    fixed.length > 0 && `${formatCount(fixed.length)} fixed`,
    skipped.length > 0 && `${plural(skipped.length, "file")} skipped`,
    brokenPolicy && `${POLICY_FILE} is broken`,
  ];
  const fails = failsGate(verdict) || brokenPolicy;
  return { state: fails ? "failure" : "success", description: parts.filter(Boolean).join(", ") };
}

const escaped = (text: string, length = 300): string => escapeMarkdown(clip(text, length));
const link = (text: string, url: string | null | undefined): string => (url ? `[${text}](<${url}>)` : text);

/** A code span, fenced by more backticks than it holds in a row. */
function code(text: string): string {
  const shown = clip(text, 160);
  const fence = "`".repeat(1 + Math.max(0, ...(shown.match(/`+/g) ?? []).map(({ length }) => length)));
  return `${fence} ${shown} ${fence}`;
}

function findingItem(
  finding: GateFinding,
  { policy }: ChangeResult,
  { kind, webUrl, head, dashboard }: CommentLinks,
): string {
  const { rule, path, line, message, severity, gate, sourceLine } = finding;
  const location = path === "." ? "The repository" : `${escaped(path)}:${line}`;
  const summary = policy.rules.find(({ id }) => id === rule)?.summary ?? "";
  const weight = gate === "warn" ? `${severity}, only warns` : severity;
  return [
    `- **${link(location, lineUrl(webUrl, head, path, line, kind))}**: ${escaped(message)}${finding.link ? ` (${link("why", finding.link)})` : ""}`,
    ...(sourceLine.trim() ? [`  - ${code(sourceLine)}`] : []),
    `  - ${link(escaped(rule), dashboard && dashboard + rulePath(rule))} (${weight}): ${escaped(summary)}`,
  ].join("\n");
}

function weakeningItem(
  { path, line, message, gate }: GateWeakening,
  { kind, webUrl, head }: CommentLinks,
): string {
  const location = link(`${escaped(path, 150)}:${line}`, lineUrl(webUrl, head, path, line, kind));
  // Backticks in the message mark text from the repository. The rest may hold its paths.
  const parts = clip(message, 400).split("`");
  const text = parts
    .map((part, at) => (at % 2 === 1 && part.trim() ? code(part) : escapeMarkdown(part)))
    .join("");
  return `- **${location}**: ${text}${gate === "warn" ? " (only warns)" : ""}`;
}

function list<Item>(
  items: readonly Item[],
  most: number,
  write: (item: Item) => string,
  room = MOST_CHARACTERS,
): string {
  let length = 0;
  const shown = items
    .slice(0, most)
    .map(write)
    .filter((text) => (length += text.length) <= room);
  const rest = items.length - shown.length;
  return [...shown, ...(rest > 0 ? [`- and ${formatCount(rest)} more`] : [])].join("\n");
}

export function commentOf(verdict: ChangeResult, links: CommentLinks): string {
  const { findings, weakenings, fixed, skipped, brokenPolicy, base } = verdict;
  const rank = ({ gate, severity }: GateFinding): number =>
    (gate === "fail" ? 0 : SEVERITIES.length) + SEVERITIES.indexOf(severity);
  const blocks = [
    COMMENT_MARK,
    `### Idiometer: ${statusOf(verdict).description}`,
    brokenPolicy && list(brokenPolicy.split("\n").filter(Boolean), MOST_OTHERS, (line) => `- ${code(line)}`),
    list(
      findings.toSorted((a, b) => rank(a) - rank(b)),
      MOST_FINDINGS,
      (finding) => findingItem(finding, verdict, links),
    ),
    weakenings.length > 0 && "**Weakens the standard**",
    list(
      weakenings.toSorted((a, b) => Number(b.gate === "fail") - Number(a.gate === "fail")),
      MOST_WEAKENINGS,
      (weakening) => weakeningItem(weakening, links),
      MOST_WEAKENING_CHARACTERS,
    ),
    fixed.length > 0 && "**Fixed**",
    list(
      fixed,
      MOST_OTHERS,
      ({ path, message, rule }) =>
        `- In ${escaped(path, 150)}: ${escaped(message, 150)} (${escaped(rule, 60)})`,
    ),
    skipped.length > 0 && "**Not checked**",
    list(
      skipped,
      MOST_OTHERS,
      ({ path, reason }) => `- The file ${escaped(path, 150)}: ${escaped(reason, 150)}`,
    ),
    `Checked ${shortSha(links.head)} against ${shortSha(base)}.`,
  ];
  return blocks.filter(Boolean).join("\n\n");
}
