import { formatCount, formatScore, plural, shortSha } from "@/lib/format";
import { score } from "@/reports/model/score";
import type { FolderCheck } from "@/checker/check/check-folder";

function verdictOf({ findings, base }: FolderCheck): string {
  const noun = base ? "new finding" : "finding";
  const count = findings.length === 0 ? `No ${noun}s` : plural(findings.length, noun);
  const warnings = findings.filter(({ gate }) => gate === "warn").length;
  const mild =
    warnings > 0 ? `, of which ${formatCount(warnings)} only ${warnings === 1 ? "warns" : "warn"}` : "";
  return `${count}${base ? ` since ${shortSha(base)}` : ""}${mild}.`;
}

/** The last line of a check: its verdict, then the numbers for all that was checked. */
export function summaryOf(result: FolderCheck): string {
  const { rules, skipped, hidden, policy, onlyChanged } = result;
  const total = (key: "checked" | "violations" | "suppressed"): number =>
    Object.values(rules).reduce((sum, counts) => sum + counts[key], 0);
  const sentences = [verdictOf(result)];
  const value = score(rules, policy.rules);
  const kept = `${formatCount(total("checked") - total("violations"))} of ${plural(total("checked"), "site")}`;
  if (value !== null) {
    sentences.push(`Score ${formatScore(value)}${onlyChanged ? " in what changed" : ""}: ${kept} kept.`);
  } else if (total("checked") === 0) {
    sentences.push("No rule found anything to check here, so there is no score.");
  }
  if (hidden > 0) sentences.push(`${plural(hidden, "finding")} not shown (gate: off).`);
  if (total("suppressed") > 0) sentences.push(`${plural(total("suppressed"), "site")} suppressed.`);
  if (skipped.length > 0) sentences.push(`${plural(skipped.length, "file")} skipped.`);
  return sentences.join(" ");
}
