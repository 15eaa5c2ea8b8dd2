import { score } from "../../reports/model/score";
import type { FolderCheck } from "../../worker/check/check-folder";

export function asJson({ rules, findings, skipped, policy, base }: FolderCheck): string {
  const result = {
    score: score(rules, policy.rules),
    rules,
    findings: findings.map(({ rule, path, line, column, message }) => ({
      rule,
      path,
      line,
      column,
      message,
    })),
    skipped,
    base,
  };
  return `${JSON.stringify(result, null, 2)}\n`;
}
