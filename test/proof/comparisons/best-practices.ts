import { dirname } from "node:path";
import type { Located } from "@/test/proof/findings";
import { linesOf } from "@/test/proof/snapshot";
import { type Comparison, codeBelow, declaration, file, folder, isInTest, line, reads } from "./comparison";

const linesIn = ({ snapshot, path }: Located) => linesOf(snapshot, path);
const indentOf = (text: string) => text.search(/[^\t]/);

/** The lines that open the blocks around a finding, with its own, innermost first, up to its function. */
function headersAround(finding: Located) {
  const headers = [];
  let indent = Infinity;
  for (const text of linesIn(finding).slice(0, finding.line).reverse()) {
    if (!/^\t*(?:\} else|(?:if|for|switch|select)\b|.*\bfunc\b.*\{$)/.test(text) || indentOf(text) >= indent)
      continue;
    if (/\bfunc\b.*\{$/.test(text)) break;
    indent = indentOf(text);
    headers.push(text.trim());
  }
  return headers;
}

/** The header of the `if` or `else if` whose block a finding's `else` follows. */
function branchBefore(finding: Located) {
  const lines = linesIn(finding).slice(0, finding.line);
  const indent = indentOf(lines.pop()!);
  return lines.findLast((text) => indentOf(text) === indent && /\bif\b/.test(text)) ?? "";
}

function functionFrom(finding: Located) {
  const rest = linesIn(finding).slice(finding.line - 1);
  return rest.slice(0, rest.indexOf("}")).join("\n");
}

function isDescribedInAnotherFile(finding: Located) {
  const { snapshot, path } = finding;
  const name = /^package (\w+)/m.exec(linesIn(finding).join("\n"))?.[1];
  const described = new RegExp(`(?:^//(?!go:| \\+build).*|\\*/)\\n(?://go:.*\\n)*package ${name}\\b`, "m");
  return snapshot.paths
    .filter((other) => other !== path && /(?<!_test)\.go$/.test(other) && dirname(other) === dirname(path))
    .some((other) => described.test(linesOf(snapshot, other).join("\n")));
}

export const bestPractices: Record<string, Comparison> = {
  "early-return": {
    linter: "revive",
    check: "indent-error-flow",
    key: line,
    outside: {
      "an else-if chain": (finding) => branchBefore(finding).includes("else if"),
      "the else uses the if's own variable": (finding) => branchBefore(finding).includes(":="),
    },
  },
  "max-nesting": {
    linter: "revive",
    check: "max-control-nesting",
    key: declaration,
    outside: {
      "at most 4 deep: revive counts each else if as a level": (finding) =>
        headersAround(finding).length <= 4,
    },
    beyond: {
      "revive does not count range loops": (finding) => /\brange\b/.test(functionFrom(finding)),
    },
  },
  "type-switch-bind": {
    linter: "golangci",
    check: "S1034",
    key: line,
    beyond: { "a switch on a field, which staticcheck leaves out": reads(/\w\.\w+\.\(type\)/) },
  },
  "exported-doc": {
    linter: "revive",
    check: "exported",
    message: /should have comment/,
    key: declaration,
    outside: {
      "it has a comment, which opens with Deprecated:": (finding) => {
        const above = linesIn(finding).slice(0, finding.line - 1);
        return /\/\/ Deprecated:/.test(
          above[above.findLastIndex((text) => !/^\s*\/\//.test(text)) + 1] ?? "",
        );
      },
    },
  },
  "doc-form": {
    linter: "revive",
    check: "exported",
    message: /should be of the form/,
    key: codeBelow,
    outside: {
      "a comment inside a const or var block": (finding) =>
        reads(/^\t/)(finding) && !/exported type/.test(finding.message),
      "the name comes first, with punctuation after it": (finding) => {
        const name = /"(\w+) \.\.\."/.exec(finding.message)?.[1];
        return reads(new RegExp(`^\\s*// (?:An? |The )?${name}\\b`))(finding);
      },
    },
  },
  "package-doc": {
    linter: "revive",
    check: "package-comments",
    message: /should have a package comment|detached/,
    key: folder,
    outside: {
      "another file has the comment: given files, revive judges each alone": isDescribedInAnotherFile,
    },
  },
  "file-length": {
    linter: "revive",
    check: "file-length-limit",
    key: file,
    outside: { "in a test": isInTest },
  },
  "import-boundary": { linter: "golangci", check: "depguard", key: line },
};
