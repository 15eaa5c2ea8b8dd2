import type { FolderCheck } from "@/checker/check/check-folder";
import type { GateFinding, GateWeakening } from "@/checker/check/verdict";
import { sortBySeverity, hasNoFile, linkSuffix } from "./findings";
import { summaryOf } from "./summary";
import { ruleOfWeakening } from "./weakenings";

/** GitHub shows this many of each level for one step. The rest appear only in the log. */
const MAX_ANNOTATIONS = 10;

/** A workflow command, escaped so that no path or message can end it or start another. */
function command(name: string, properties: Record<string, string | number>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}

/** The log shows only the message, so it repeats the location and the rule. */
function annotationOf(finding: GateFinding): string {
  const { rule, path, line, column, endLine, endColumn, message, severity, gate } = finding;
  const level = gate === "fail" ? "error" : "warning";
  const text = `${message} (${rule}, ${severity})${linkSuffix(finding)}`;
  if (hasNoFile(finding)) return command(level, { title: rule }, text);
  // GitHub takes columns only within one line.
  const range: Record<string, number> = endLine === line ? { col: column, endColumn } : { endLine };
  return command(level, { file: path, line, ...range, title: rule }, `${path}:${line}:${column}: ${text}`);
}

function weakeningAnnotation({ kind, path, line, message, gate }: GateWeakening): string {
  const title = ruleOfWeakening(kind);
  const level = gate === "fail" ? "error" : "warning";
  return command(level, { file: path, line, title }, `${path}:${line}: ${message} (${title})`);
}

export function asAnnotations(result: FolderCheck): string {
  const { findings, weakenings = [] } = result;
  const commands = [
    ...weakenings.map(weakeningAnnotation),
    ...sortBySeverity(findings).map(annotationOf),
    ...result.skipped.map(({ path, reason }) =>
      command("warning", { file: path, title: "Not checked" }, `${path}: ${reason}`),
    ),
  ];
  const errors = [...findings, ...weakenings].filter(({ gate }) => gate === "fail").length;
  const summary = summaryOf(result);
  if (Math.max(errors, commands.length - errors) > MAX_ANNOTATIONS) {
    const rest = `GitHub shows ${MAX_ANNOTATIONS} errors and ${MAX_ANNOTATIONS} warnings, the most severe; the job's log has them all.`;
    commands.push(command("notice", { title: "More findings" }, `${summary} ${rest}`));
  }
  return `${[...commands, summary].join("\n")}\n`;
}
