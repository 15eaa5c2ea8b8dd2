import { formatCount, plural, shortSha } from "@/lib/format";
import type { FolderCheck } from "@/checker/check/check-folder";

function warningNote(items: readonly { gate: string }[]): string {
  const warnings = items.filter(({ gate }) => gate === "warn").length;
  return warnings > 0 ? `, of which ${formatCount(warnings)} only ${warnings === 1 ? "warns" : "warn"}` : "";
}

function verdictOf({ findings, weakenings = [], base }: FolderCheck): string {
  const noun = base ? "new finding" : "finding";
  const count = findings.length === 0 ? `No ${noun}s` : plural(findings.length, noun);
  const verdict = `${count}${base ? ` since ${shortSha(base)}` : ""}${warningNote(findings)}.`;
  if (weakenings.length === 0) return verdict;
  const onlyWarns = weakenings.every(({ gate }) => gate === "warn");
  const note = onlyWarns
    ? `, which only ${weakenings.length === 1 ? "warns" : "warn"}`
    : warningNote(weakenings);
  return `${verdict} ${plural(weakenings.length, "weakening")} of the standard${note}.`;
}

/** The last line of a check: its verdict, then what it left out. */
export function summaryOf(result: FolderCheck): string {
  const { rules, skipped, hidden, base } = result;
  const total = (key: "checked" | "suppressed"): number =>
    Object.values(rules).reduce((sum, counts) => sum + counts[key], 0);
  const sentences = [verdictOf(result)];
  if (hidden > 0) sentences.push(`${plural(hidden, "finding")} not shown (gate: off).`);
  // The totals cover old code too, so they say nothing about a change.
  if (!base) {
    if (total("suppressed") > 0) sentences.push(`${plural(total("suppressed"), "finding")} suppressed.`);
    else if (total("checked") === 0) sentences.push("No rule found anything to check here.");
  }
  if (skipped.length > 0) sentences.push(`${plural(skipped.length, "file")} skipped.`);
  return sentences.join(" ");
}
