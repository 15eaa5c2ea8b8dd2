import type { FolderCheck } from "@/checker/check/check-folder";
import { fingerprintOf, linkSuffix } from "./findings";
import { ruleOfWeakening, withFingerprints } from "./weakenings";

const LEVELS = { bug: "critical", design: "major", style: "minor" };

/** A Code Quality report. GitLab tells new findings from old by their fingerprints. */
export function asCodeQuality({ findings, weakenings = [] }: FolderCheck): string {
  const issues = findings.map((finding) => ({
    description: `${finding.message} (${finding.rule})${linkSuffix(finding)}`,
    check_name: finding.rule,
    fingerprint: fingerprintOf(finding),
    severity: finding.gate === "warn" ? "info" : LEVELS[finding.severity],
    location: { path: finding.path, lines: { begin: finding.line, end: finding.endLine } },
  }));
  const weakened = withFingerprints(weakenings).map(({ kind, path, line, message, gate, fingerprint }) => ({
    description: `${message} (${ruleOfWeakening(kind)})`,
    check_name: ruleOfWeakening(kind),
    fingerprint,
    severity: gate === "warn" ? "info" : "major",
    location: { path, lines: { begin: line, end: line } },
  }));
  return `${JSON.stringify([...issues, ...weakened], null, 2)}\n`;
}
