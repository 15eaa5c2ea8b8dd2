import { score } from "@/lib/score";
import type { FolderCheck } from "@/checker/check/check-folder";

export function asJson({ rules, findings, weakenings, skipped, policy, base, shown }: FolderCheck): string {
  const result = {
    score: score(rules, policy.rules),
    rules,
    findings: findings.map(
      ({ rule, path, line, column, endLine, endColumn, message, severity, gate, link }) => ({
        rule,
        path: shown(path),
        line,
        column,
        endLine,
        endColumn,
        message,
        severity,
        gate,
        link,
      }),
    ),
    weakenings: weakenings?.map(({ kind, path, line, message }) => ({
      kind,
      path: shown(path),
      line,
      message,
    })),
    skipped: skipped.map(({ path, reason }) => ({ path: shown(path), reason })),
    base,
  };
  return `${JSON.stringify(result, null, 2)}\n`;
}
