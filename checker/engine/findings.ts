import type { Severity } from "@/lib/severity";
import { compareText } from "@/lib/text";
import { identityOf } from "./snapshot/identity";
import { type FileFix, type Range, fixesOf, rangeOf } from "./snapshot/range";
import { type Violation, linesAround } from "./snapshot/report";

/** A violation as plain data. */
export interface Finding extends Range {
  rule: string;
  path: string;
  message: string;
  sourceLine: string;
  severity: Severity;
  /** Unique within the file, and the same when lines shift. */
  identity: string;
  fixes: FileFix[];
}

function findingOf(violation: Violation): Finding {
  const { report, site, message } = violation;
  const { id, severity } = report.rules.policy.rules[site.rule]!;
  return {
    rule: id,
    path: report.path,
    ...rangeOf(violation),
    message,
    sourceLine: linesAround(violation)[site.row] ?? "",
    severity,
    identity: identityOf(violation),
    fixes: fixesOf(violation),
  };
}

/** The unsuppressed violations in the files covered, sorted by path and line. */
export function findingsAmong(
  violations: readonly Violation[],
  covers: (path: string) => boolean,
): Finding[] {
  return violations
    .filter(({ isSuppressed, report }) => !isSuppressed && covers(report.path))
    .map(findingOf)
    .sort(
      (a, b) =>
        compareText(a.path, b.path) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule),
    );
}
