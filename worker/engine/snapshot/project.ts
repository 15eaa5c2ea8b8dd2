import { decodeUserFile } from "../../../lib/text";
import { OWN_NAME } from "../chunk/result";
import { FileReport } from "./report";
import type { RuleSet } from "./rule-set";

/** Runs the rules that read other files than Go; returns a report for each path with a site. */
export function judgeProject(texts: ReadonlyMap<string, string>, rules: RuleSet): Map<string, FileReport> {
  const reports = new Map<string, FileReport>();
  const sorted = [...texts].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const rule of rules.projectJudges) {
    const code = rules.rules[rule]!;
    code.judgeProject?.(
      { texts: new Map(sorted.filter(([path]) => code.reads?.(path))) },
      {
        options: rules.options[rule],
        expect({ path, line = 1 }, complies, advice): void {
          const report = reports.get(path) ?? new FileReport(path, rules);
          reports.set(path, report);
          report.text = texts.get(path);
          const spot = { rule, declaration: 0, row: line - 1, column: 0, length: 0, mark: OWN_NAME };
          report.add(spot, undefined, complies ? undefined : { message: advice });
        },
      },
    );
  }
  return reports;
}

export function decodeText(content: Buffer): string {
  return decodeUserFile(content).replaceAll("\r\n", "\n");
}
