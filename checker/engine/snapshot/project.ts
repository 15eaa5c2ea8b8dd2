import { decodeUserFile } from "@/lib/text";
import type { ProjectJudge } from "@/rules/rule";
import { OWN_NAME } from "@/checker/engine/chunk/result";
import { failureOf } from "@/checker/engine/failure";
import { FileReport } from "./report";
import type { RuleSet } from "./rule-set";

/** Runs the rules that read other files than Go; returns a report for each path with a site. */
export function judgeProject(texts: ReadonlyMap<string, string>, rules: RuleSet): Map<string, FileReport> {
  const reports = new Map<string, FileReport>();
  const sorted = [...texts].sort(([a], [b]) => (a < b ? -1 : 1));
  const reportOn = (path: string): FileReport => {
    const report = reports.get(path) ?? Object.assign(new FileReport(path, rules), { text: texts.get(path) });
    reports.set(path, report);
    return report;
  };
  for (const rule of rules.projectJudges) {
    const code = rules.rules[rule]!;
    const sites: { path: string; line: number; message: string | undefined }[] = [];
    const judge: ProjectJudge<unknown> = {
      options: rules.options[rule],
      expect: ({ path, line = 1 }, complies, advice) =>
        void sites.push({ path, line, message: complies ? undefined : advice }),
    };
    const project = { texts: new Map(sorted.filter(([path]) => code.reads?.(path))) };
    const failure = failureOf(() => code.judgeProject?.(project, judge));
    if (failure !== undefined) reportOn(".").fail(rule, failure);
    for (const { path, line, message } of failure === undefined ? sites : []) {
      const site = { rule, declaration: 0, row: line - 1, column: 0, length: 0, hash: OWN_NAME };
      reportOn(path).add(site, undefined, message === undefined ? undefined : { message });
    }
  }
  return reports;
}

export function decodeText(content: Buffer): string {
  return decodeUserFile(content).replaceAll("\r\n", "\n");
}
