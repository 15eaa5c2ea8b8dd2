import type { FolderCheck } from "@/checker/check/check-folder";
import { fingerprintOf } from "./findings";

const LEVELS = { bug: "critical", design: "major", style: "minor" };

/** A Code Quality report. GitLab tells new findings from old by their fingerprints. */
export function asCodeQuality({ findings }: FolderCheck): string {
  const issues = findings.map((finding) => ({
    description: `${finding.message} (${finding.rule})`,
    check_name: finding.rule,
    fingerprint: fingerprintOf(finding),
    severity: finding.gate === "warn" ? "info" : LEVELS[finding.severity],
    location: { path: finding.path, lines: { begin: finding.line, end: finding.endLine } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
