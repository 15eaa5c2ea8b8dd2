import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Parser } from "web-tree-sitter";
import { NODE_TYPES, TOKEN_TYPES } from "@/rules/go/node-types";
import { loadParser } from "@/checker/engine/parser";
import { gofmt } from "@/checker/engine/syntax/gofmt";
import { parseChunk, readChunk } from "@/checker/engine/syntax/read-chunk";
import { filesIn, sitesIn } from "@/test/support/sources";
import { mutatedSource } from "./mutations";

const parser = await loadParser();
const KEPT = new Set([...NODE_TYPES, ...TOKEN_TYPES]);

test("gofmt by chunk, with passed passages left out, agrees with gofmt on the whole file", async () => {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(mutatedSource, async (text) => {
    const { outcome } = gofmt(text);
    fc.pre(outcome === "changed" || outcome === "unchanged");
    outcomes.add(outcome);
    const sites = await sitesIn({ "varied.go": text }, "gofmt");
    expect(sites.map((site) => site.want)).toEqual([outcome === "changed"]);
  });
  await fc.assert(property, { seed: 2, numRuns: 500 });
  expect(outcomes).toEqual(new Set(["changed", "unchanged"]));
});

test("a node has the place and the field that tree-sitter gives it", () => {
  const own = new Parser().setLanguage(parser.language);
  const theirs = (node, field) => [
    ...(KEPT.has(node.type) ? [`${field} ${node.type} ${node.startIndex}-${node.endIndex}`] : []),
    ...node.children.flatMap((child, at) => theirs(child, node.fieldNameForChild(at) ?? undefined)),
  ];
  const ours = ({ field, type, start, end, children, tokens }) => [
    `${field} ${type} ${start}-${end}`,
    ...[...children, ...tokens].flatMap(ours),
  ];
  const fixtures = Object.entries(filesIn(join(import.meta.dirname, "../../fixtures")));
  const odd = 'var größe,\fb = " a", ` `\r\n';
  let compared = 0;
  for (const text of [
    odd,
    ...fixtures.flatMap(([path, code]) => (path.endsWith(".go") ? String(code) : [])),
  ]) {
    const tree = own.parse(text);
    if (!tree.rootNode.hasError) {
      const { root, comments } = parser.parse(text);
      expect([root, ...comments].flatMap(ours).sort()).toEqual(theirs(tree.rootNode, undefined).sort());
      compared++;
    }
    tree.delete();
  }
  expect(compared).toBeGreaterThan(100);
});

test("gofmt still works after its stack has overflowed", () => {
  expect(gofmt(`package p\n\nvar x = ${"f(".repeat(300)}1${")".repeat(300)}\n`).outcome).toBe("crashed");
  expect(gofmt("package p\n").outcome).toBe("unchanged");
});

test.each([
  [
    "new of an expression",
    "func f() {\n\ta_b := new(g(1) + 1)\n\tc_d := new([]int)\n\te_f := new([]int{1})\n}\n",
    [4, 5, 6],
  ],
  ["a shadowed make", "func f(make func(int, int)) {\n\tmake(1, 2)\n\ta_b := 1\n}\n", [5]],
  [
    "groups on one line",
    "const (a_b = 1)\nvar (c_d = 1; e_f = 2)\nfunc f() {\n\tconst (g_h = 1)\n}\n",
    [3, 4, 4, 6],
  ],
  ["no last newline", "type a_b struct{}", [3]],
  ["a generic method", "func (s S) a_b[T any](c_d T) {\n\te_f := 1\n}\n", [3, 3, 4]],
])("valid Go that tree-sitter stumbles on is checked in full: %s", async (_, code, lines) => {
  const sites = await sitesIn({ "a.go": `package a\n\n${code}` }, "mixed-caps");
  expect(sites.filter((site) => site.want).map((site) => site.line)).toEqual(lines);
});

test("an indexed function is called, not converted to", () => {
  const { nodes } = readChunk(parser, "var _ = hooks.byName[key](1)\n", false);
  const call = nodes.find((node) => node.type === "call_expression");
  expect(call.child("function").child("operand").type).toBe("selector_expression");
  expect(call.child("arguments").children.map((node) => node.text)).toEqual(["1"]);
});

test.each([
  ["(call_expression) @site", ["h[k](1)", "p.h[a.b](2)", "f(3)"]],
  ['(call_expression function: (_) @f (#eq? @f "h[k]") arguments: (_ . (int_literal) .)) @site', ["h[k](1)"]],
  ["(int_literal) @site", ["1", "2", "3"]],
  ["(index_expression index: (int_literal)) @site", []],
])("the query %s sees an indexed function as called", (query, expected) => {
  const text = "var a, b, c = h[k](1), p.h[a.b](2), f(3)\n";
  const sites = parser
    .query(query, text)
    .flat()
    .filter(({ name }) => name === "site");
  sites.sort((a, b) => a.column - b.column);
  expect(sites.map(({ column, length }) => text.slice(column, column + length))).toEqual(expected);
});

test.each([
  "func f(@ int) {}",
  "func f(x string, @ []int, z ...int) {}",
  "func (r T) f() (@ *T) {}",
  "type T func(@ p.T)",
  "type T interface{ M(@ int) (@ int) }",
  "func f() {\n\tg := func(@ T) {}\n}",
])("any number of parameters can share a type: %s", (form) => {
  for (const count of [2, 9, 10, 11, 40]) {
    const names = Array.from({ length: count }, (_, at) => `a${at}`);
    for (const text of [", ", ",\n\t"].map((comma) => `${form.replaceAll("@", names.join(comma))}\n`)) {
      for (const read of [readChunk, parseChunk]) {
        const { nodes } = read(parser, text, false);
        const first = nodes.find(
          (node) => node.type === "parameter_declaration" && node.text.startsWith("a0"),
        );
        expect(first?.childrenIn("name").map((name) => name.text)).toEqual(names);
        expect(nodes.filter((node) => node.type === "type_identifier" && names.includes(node.text))).toEqual(
          [],
        );
      }
    }
  }
});

test("a long list of types stays a list of parameters without names", () => {
  const { nodes } = readChunk(parser, `func f(${"T, ".repeat(12)}[]T, ...T)\n`, false);
  expect(nodes.filter(({ type }) => type.endsWith("parameter_declaration"))).toHaveLength(14);
});
