import { dirname } from "node:path";
import type { Located } from "@/test/proof/findings";
import type { LinterName } from "@/test/proof/peers/linters";
import { linesOf } from "@/test/proof/snapshot";

type Test = (finding: Located) => boolean;

/** How one rule is set against its peer. */
export interface Comparison {
  linter: LinterName;
  check: string | string[];
  /** Picks this rule's share of a check that reports several things. */
  message?: RegExp;
  /** Findings of the two sides agree if this gives them the same key. */
  key(finding: Located): string;
  /** The peer's findings that the rule's definition leaves out, by reason. */
  outside?: Record<string, Test>;
  /** Why only we report a finding, by reason. */
  beyond?: Record<string, Test>;
  /** The peer forbids far more, so the question is whether it also reports ours. */
  isStricter?: boolean;
}

const textOf = ({ snapshot, path }: Located) => linesOf(snapshot, path);
export const lineOf = (finding: Located) => textOf(finding)[finding.line - 1] ?? "";

export const textFrom = (finding: Located) => lineOf(finding).slice(finding.column - 1);

/** The index of the line that opens the top-level declaration around a finding. */
function declarationRow(finding: Located) {
  return textOf(finding).findLastIndex(
    (text, row) => row < finding.line && /^(?:func|type|var|const)\b/.test(text),
  );
}

export const folder = ({ path }: Located) => dirname(path);
export const file = ({ path }: Located) => path;
export const line = ({ path, line }: Located) => `${path}:${line}`;
export const declaration = (finding: Located) => `${finding.path}:${declarationRow(finding)}`;
export const place = (finding: Located) => `${line(finding)}:${finding.column}`;

/** The first line of code from a finding on, for one that points at a comment. */
export function codeBelow(finding: Located) {
  const rest = textOf(finding)
    .slice(finding.line - 1)
    .join("\n");
  const [comments] = /^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*\s*/.exec(rest)!;
  return `${finding.path}:${finding.line + comments.split("\n").length - 1}`;
}

export const says =
  (pattern: RegExp): Test =>
  (finding) =>
    pattern.test(finding.message);
export const reads =
  (pattern: RegExp): Test =>
  (finding) =>
    pattern.test(lineOf(finding));
export const isWithin =
  (pattern: RegExp): Test =>
  (finding) =>
    pattern.test(textOf(finding)[declarationRow(finding)] ?? "");
export const isInTest: Test = ({ path }) => path.endsWith("_test.go");
export const isInMain: Test = (finding) => textOf(finding).some((text) => /^package main\b/.test(text));
