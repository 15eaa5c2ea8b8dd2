import { originOf } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { couldBeRaw, isRaw, literalsIn, rawStringFix } from "@/rules/go/strings";
import { argumentsOf, isTopLevel, stringValue } from "@/rules/go/syntax";
import { valueGivenTo } from "@/rules/go/writes";
import { defineRule, using } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

type Data = { constant: string; complies: boolean } | { compiles: string };

const COMPILERS = [
  "Compile",
  "MustCompile",
  "CompilePOSIX",
  "MustCompilePOSIX",
  "Match",
  "MatchString",
  "MatchReader",
];
const ADVICE = "write the pattern in backticks, with single backslashes";

/** The parts of a constant pattern that hold a backslash and could be raw. */
function escapingParts(pattern: GoNode | undefined): GoNode[] {
  if (!pattern?.text.includes("\\") || stringValue(pattern) === undefined) return [];
  // In a pattern, a raw `\n` still means a line feed.
  return literalsIn(pattern).filter(
    (part) => stringValue(part)?.includes("\\") && couldBeRaw(part, '"\\nrtfv'),
  );
}

export default defineRule<Data>({
  id: "raw-regexp",
  severity: "style",
  peers: [
    {
      linter: "staticcheck",
      check: "S1007",
      message: "should use raw string (`...`) with regexp.{compiler} to avoid having to escape twice",
      when: ({ compiler }) => compiler === "Compile" || compiler === "MustCompile",
    },
  ],
  fixable: true,
  docs: {
    summary: "Write a regular expression that has backslashes as a raw string.",
    site: "A constant pattern with a backslash that is given to the `regexp` package.",
    why: "In quotes, every backslash is escaped once for Go and once more for the pattern. A raw string reads as the pattern does in any other tool.",
    bad: 'import "regexp"\n\nvar version = regexp.MustCompile("^v\\\\d+\\\\.\\\\d+$")',
    good: 'import "regexp"\n\nvar version = regexp.MustCompile(`^v\\d+\\.\\d+$`)',
    source: goAdvice,
    notes:
      'A pattern with a backtick is not checked. staticcheck checks only a lone literal given to `Compile` or `MustCompile`; this rule also covers the `Match` and POSIX functions, concatenations, named constants, and patterns that also hold `\\"` or `\\n`.',
  },
  visit: {
    call_expression: using(["regexp"], (call, go) => {
      const [argument] = go.isCallTo(call, "regexp", COMPILERS) ? argumentsOf(call) : [];
      if (!argument) return;
      const isNamed = argument.type === "identifier";
      if (isNamed && !go.declarationOf(argument)) return go.fact(argument, { compiles: argument.text });
      const pattern = originOf(argument, go);
      const parts = escapingParts(pattern);
      if (!pattern || parts.length === 0) return;
      const isLone = parts[0] === argument && couldBeRaw(argument, "\\");
      go.expect(pattern, parts.every(isRaw), ADVICE, {
        words: { compiler: isLone ? go.member(call.child("function"))?.name : undefined },
        fix: () => rawStringFix(parts),
      });
    }),
    const_spec(spec, go) {
      if (!isTopLevel(spec)) return;
      for (const name of spec.childrenIn("name")) {
        const value = valueGivenTo(name);
        const parts = escapingParts(value);
        if (value && parts.length > 0)
          go.fact(value, { constant: name.text, complies: parts.every(isRaw) }, () => rawStringFix(parts));
      }
    },
  },
  judgePackage({ facts }, judge) {
    const compiled = new Set(facts.flatMap(({ data }) => ("compiles" in data ? data.compiles : [])));
    for (const fact of facts) {
      if ("constant" in fact.data && compiled.has(fact.data.constant))
        judge.expect(fact, fact.data.complies, ADVICE);
    }
  },
});
