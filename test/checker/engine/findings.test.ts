import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { NODE_TYPES, TOKEN_TYPES } from "@/rules/go/node-types";
import { fileGoVersion } from "@/rules/go/version";
import { checkTree, readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import { type Files, policyOf, treeOf } from "@/test/support/sources";
import { everyNode, trialRule } from "./trial-rule";

const findingsOf = async (files: Files, ...rules: string[]) =>
  (await checkTree(treeOf(files), policyOf(...rules))).findings;
const rangeOf = ({ line, column, endLine, endColumn }) => `${line}:${column}-${endLine}:${endColumn}`;
const renamesCallee = (call) => ({
  edits: [{ from: call.children[0], text: "slices.Sort" }],
  imports: ["slices"],
});

test("the node types are the grammar's", () => {
  const types = createRequire(import.meta.url)("tree-sitter-go/src/node-types.json");
  const named = types.filter((each) => each.named && !each.subtypes).map(({ type }) => type);
  expect([...NODE_TYPES, "statement_list"].sort()).toEqual(named.sort());
  const tokens = types.filter((each) => !each.named).map(({ type }) => type);
  expect([...TOKEN_TYPES, ...'()[]},.:"`\0'].sort()).toEqual(tokens.sort());
});

test("a range covers its node, but only the first line of a long one", async () => {
  const code = `package a\n\nvar é = f("𝄞") + g(\n\t1,\n)\n\nvar b = h(  \n${"\t1,\n".repeat(4)})`;
  const findings = await findingsOf({ "a.go": code }, trialRule(everyNode("call_expression")));
  expect(findings.map(rangeOf)).toEqual(["3:9-3:16", "3:19-5:2", "7:9-7:11"]);
});

test("a fix has places in the file, whatever its line ends", async () => {
  const rule = trialRule(everyNode("call_expression", (call) => ({ fix: () => renamesCallee(call) })));
  const code = "\ufeffpackage a\r\n\r\nfunc f() {\r\n\t/* é */ sort.Strings(a)\r\n}\r\n";
  const [{ fixes }] = await findingsOf({ "a.go": code }, rule);
  const edit = { line: 4, column: 10, endLine: 4, endColumn: 22, text: "slices.Sort" };
  expect(fixes).toEqual([{ edits: [edit], imports: ["slices"] }]);
});

test("a judged finding takes the range and the fix of its fact, unless the judge declines the fix", async () => {
  const rule = trialRule({
    visit: { call_expression: (call, go) => go.fact(call, call.text, () => renamesCallee(call)) },
    judgePackage(pkg, judge) {
      for (const fact of pkg.facts) judge.expect(fact, false, "no", { noFix: fact.data === "g()" });
    },
  });
  const findings = await findingsOf({ "a.go": "package a\n\nvar a, b = f(1), g()\n" }, rule);
  expect(findings.map((each) => [rangeOf(each), each.fixes.length])).toEqual([
    ["3:12-3:16", 1],
    ["3:18-3:21", 0],
  ]);
});

test("a report knows message arguments, lines and what is fixable", async () => {
  const details = (call) => ({ words: { name: call.text }, fix: () => renamesCallee(call) });
  const engine = new Engine(policyOf(trialRule(everyNode("call_expression", details))));
  const files = { "a.go": "package a\n \t\n// Note.\nvar a = f(\n\n1)" };
  await engine.update(await readSources(treeOf(files), engine));
  expect(engine.tree.reports.get("a.go")).toMatchObject({
    lines: 4,
    violations: [{ words: { name: "f(\n\n1)" }, isFixable: true }],
  });
});

test("an identity outlives shifts, reformatting and suppressions, and tells twins apart", async () => {
  const rule = trialRule(everyNode("call_expression"));
  const identities = async (code: string) =>
    (await findingsOf({ "a.go": `package a\n\n${code}\n` }, rule)).map(({ identity }) => identity);
  const before = await identities("func f() { g(1,2); g(1,2); h() }\n\nfunc e() { h() }");
  expect(new Set(before).size).toBe(4);
  expect(
    await identities("var a int\n\nfunc f() {\n\tg(1, 2) //nolint\n\tg(1, 2)\n\th()\n}\n\nfunc e() { h() }"),
  ).toEqual(before.slice(1));
});

test.each([
  ["1.21.3", undefined, "1.21.3"],
  [undefined, undefined, "1.16"],
  ["1.21", "go1.22 && (linux || darwin)", "1.22"],
  ["1.21", "go1.22 || linux", "1.21"],
  ["1.21", "(go1.24 && a) || go1.23", "1.23"],
  ["1.21", "!go1.22", "1.21"],
  ["1.21", "!(!go1.23 || cgo)", "1.23"],
  ["1.24", "go1.22", "1.22"],
  ["1.24", "go1.18", "1.21"],
  ["1.16", "go1.18", "1.18"],
  ["1.21", "(".repeat(100_000), "1.21"],
])(
  "case %#: in a module of Go %s, a file's version follows its constraint",
  (goVersion, constraint, expected) => {
    expect(fileGoVersion({ dir: "", path: "m", goVersion }, constraint)).toBe(expected);
  },
);

test("a rule with `go` has sites only in files that may use that version", async () => {
  const code = "package a\n\nvar a = f()\n";
  const files = {
    "loose.go": code,
    "new/go.mod": "module new\n\ngo 1.22rc1\n",
    "new/a.go": code,
    "new/held.go": `//go:build go1.21\n\n${code}`,
    "old/go.mod": "module old\n\ngo 1.9\n",
    "old/a.go": code,
    "old/quoted.go": `/*\n//go:build go1.22\n*/\n\n${code}`,
    "old/tagged.go": `// Notice.\n\n//go:build go1.23\n\n${code}`,
  };
  const findings = await findingsOf(files, trialRule({ ...everyNode("call_expression"), go: "1.22" }));
  expect(findings.map(({ path }) => path)).toEqual(["new/a.go", "old/tagged.go"]);
});
