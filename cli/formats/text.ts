import { styleText } from "node:util";
import type { FolderCheck } from "@/checker/check/check-folder";
import type { GateFinding } from "@/checker/check/verdict";
import { printable } from "./printable";
import { summaryOf } from "./summary";

const WIDEST_EXCERPT = 140;

function styled(style: "bold" | "dim" | "red" | "yellow", text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

/** The source line with its range marked; of a long line, the part around it. */
function excerptOf({ sourceLine, line, column, endLine, endColumn, severity, gate }: GateFinding): string[] {
  if (sourceLine.trim() === "") return [];
  const start = column > WIDEST_EXCERPT ? column - WIDEST_EXCERPT / 2 : 0;
  const lead = start > 0 ? "…" : "";
  const tail = sourceLine.length > start + WIDEST_EXCERPT ? "…" : "";
  const shown = lead + printable(sourceLine.slice(start, start + WIDEST_EXCERPT).trimEnd()) + tail;
  const indent = " ".repeat((lead + printable(sourceLine.slice(start, column - 1))).length);
  const gutter = (label: string): string => styled("dim", `${label.padStart(6)} | `);
  const end = Math.min(
    endLine === line ? endColumn - 1 : sourceLine.trimEnd().length,
    start + WIDEST_EXCERPT,
  );
  const mark = "^".padEnd(printable(sourceLine.slice(column - 1, end)).length, "~");
  return [
    gutter(String(line)) + shown,
    gutter("") + indent + styled(gate === "fail" ? "red" : "yellow", `${mark} ${severity}`),
  ];
}

export function asText(result: FolderCheck): string {
  const findings = result.findings.flatMap((finding) => {
    const { path, line, column, message, rule, gate } = finding;
    const place = styled("bold", `${printable(result.shown(path))}:${line}:${column}:`);
    const level = gate === "warn" ? " warning:" : "";
    return [`${place}${level} ${printable(message)} ${styled("dim", `(${rule})`)}`, ...excerptOf(finding)];
  });
  const skipped = result.skipped.map(({ path, reason }) =>
    printable(`${result.shown(path)}: skipped: ${reason}`),
  );
  const blocks = [findings, skipped, [summaryOf(result)]].filter((lines) => lines.length > 0);
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
