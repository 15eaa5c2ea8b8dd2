import { score } from "../../reports/model/score";
import type { FolderCheck } from "../../worker/check/check-folder";

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The last line of a check: its verdict, then the numbers for the whole folder. */
export function summaryOf({ rules, findings, skipped, policy, base }: FolderCheck): string {
  const total = (key: "checked" | "violations" | "suppressed"): number =>
    Object.values(rules).reduce((sum, counts) => sum + counts[key], 0);
  const noun = base ? "new finding" : "finding";
  const verdict = findings.length === 0 ? `No ${noun}s` : counted(findings.length, noun);
  const sentences = [base ? `${verdict} since ${base.slice(0, 7)}.` : `${verdict}.`];
  const value = score(rules, policy.rules);
  const kept = `${(total("checked") - total("violations")).toLocaleString("en")} of ${counted(total("checked"), "site")}`;
  // Rounded down, so that only a clean folder reads 100.
  if (value !== null)
    sentences.push(`Score ${(Math.floor(value * 10 + 1e-9) / 10).toFixed(1)}: ${kept} kept.`);
  else if (total("checked") === 0)
    sentences.push("No rule found anything to check here, so there is no score.");
  if (total("suppressed") > 0) sentences.push(`${counted(total("suppressed"), "site")} suppressed.`);
  if (skipped.length > 0) sentences.push(`${counted(skipped.length, "file")} skipped.`);
  return sentences.join(" ");
}
