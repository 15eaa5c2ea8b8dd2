import { styleText } from "node:util";
import type { FolderCheck } from "@/checker/check/check-folder";
import type { GateFinding } from "@/checker/check/verdict";
import { printable } from "./printable";
import { summaryOf } from "./summary";
import { ruleOfWeakening } from "./weakenings";

const MAX_EXCERPT_WIDTH = 140;

function styled(style: "bold" | "dim" | "red" | "yellow", text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

/** The source line with the finding's range marked. A long line is cut to the part around the range. */
function excerptOf({ sourceLine, line, column, endLine, endColumn, severity, gate }: GateFinding): string[] {
  if (sourceLine.trim() === "") return [];
  const start = column > MAX_EXCERPT_WIDTH ? column - MAX_EXCERPT_WIDTH / 2 : 0;
  const lead = start > 0 ? "…" : "";
  const tail = sourceLine.length > start + MAX_EXCERPT_WIDTH ? "…" : "";
  const shown = lead + printable(sourceLine.slice(start, start + MAX_EXCERPT_WIDTH).trimEnd()) + tail;
  const indent = " ".repeat((lead + printable(sourceLine.slice(start, column - 1))).length);
  const gutter = (label: string): string => styled("dim", `${label.padStart(6)} | `);
  const end = Math.min(
    endLine === line ? endColumn - 1 : sourceLine.trimEnd().length,
    start + MAX_EXCERPT_WIDTH,
  );
  const mark = "^".padEnd(printable(sourceLine.slice(column - 1, end)).length, "~");
  return [
    gutter(String(line)) + shown,
    gutter("") + indent + styled(gate === "fail" ? "red" : "yellow", `${mark} ${severity}`),
  ];
}

export function asText(result: FolderCheck): string {
  const findings = result.findings.flatMap((finding) => {
    const { path, line, column, message, rule, gate, link } = finding;
    const location = styled("bold", `${printable(result.shown(path))}:${line}:${column}:`);
    const level = gate === "warn" ? " warning:" : "";
    return [
      `${location}${level} ${printable(message)} ${styled("dim", `(${rule})`)}`,
      ...excerptOf(finding),
      ...(link ? [`${" ".repeat(9)}See ${link}`] : []),
    ];
  });
  const weakenings = (result.weakenings ?? []).map(({ kind, path, line, message, gate }) => {
    const location = styled("bold", `${printable(result.shown(path))}:${line}:`);
    const level = gate === "warn" ? " warning:" : "";
    return `${location}${level} ${printable(message)} ${styled("dim", `(${ruleOfWeakening(kind)})`)}`;
  });
  const skipped = result.skipped.map(({ path, reason }) =>
    printable(`${result.shown(path)}: skipped: ${reason}`),
  );
  const blocks = [findings, weakenings, skipped, [summaryOf(result)]].filter((lines) => lines.length > 0);
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
