import { expect, test } from "vitest";
import { checkTree } from "@/checker/engine/check";
import { policyOf, sitesIn, treeOf } from "@/test/support/sources";

const HEAD = "package shop\n\n";

/** The code after the fix of its first finding, without the indentation that gofmt would mend. */
async function fixed(id: string, code: string, options = {}, module = "example.com/shop") {
  const files = { "go.mod": `module ${module}\n`, "a.go": `${HEAD}${code}\n` };
  const [finding] = (await checkTree(treeOf(files), policyOf([id, options]))).findings;
  const [fix] = finding.fixes;
  if (!fix) return undefined;
  const lines = files["a.go"].split(/(?<=\n)/);
  const offset = (line: number, column: number) => lines.slice(0, line - 1).join("").length + column - 1;
  const text = fix.edits
    .map((edit) => ({
      ...edit,
      start: offset(edit.line, edit.column),
      end: offset(edit.endLine, edit.endColumn),
    }))
    .sort((a, b) => b.start - a.start)
    .reduce(
      (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end),
      files["a.go"],
    );
  return text.slice(HEAD.length, -1).replace(/^\t+/gm, "");
}

const withElse = (block: string, after = "", header = "ok") =>
  `func f(ok bool) (n int) {\nif ${header} {\nreturn 0\n} else {${block}}\n${after}return\n}`;

test("an else is outdented with its comments", async () => {
  expect(await fixed("early-return", withElse(" // why\nx := 1\nuse(x) // last\n"))).toBe(
    "func f(ok bool) (n int) {\nif ok {\nreturn 0\n}\n// why\nx := 1\nuse(x) // last\nreturn\n}",
  );
});

test.each([
  ["meets a parameter", withElse("\nok := 1\nuse(ok)\n")],
  ["hides a result", withElse("\nn := 1\nuse(n)\n")],
  ["hides a name used later", withElse("\nlimit := 1\nuse(limit)\n", "use(limit)\n")],
  ["is jumped over", withElse("\nx := 1\nuse(x)\n", "end:\n").replace("if ok", "goto end\nif ok")],
  ["is the header's", withElse("\nuse(x)\n", "", "x := 1; ok")],
])("an else stays if a variable in it %s", async (_, code) => {
  expect(await fixed("early-return", code, { revive: true })).toBeUndefined();
});

test.each([
  ["raw-string", String.raw`var s = "\"a\": \"b\\\"" + tail`, 'var s = `"a": "b\\"` + tail'],
  [
    "raw-regexp",
    'import "regexp"\nvar r = regexp.MustCompile("\\\\d")',
    'import "regexp"\nvar r = regexp.MustCompile(`\\d`)',
  ],
  [
    "raw-regexp",
    'import "regexp"\nconst p = "\\\\d"\nvar r = regexp.MustCompile(p)',
    'import "regexp"\nconst p = `\\d`\nvar r = regexp.MustCompile(p)',
  ],
  ["raw-regexp", 'import "regexp"\nvar r = regexp.MustCompile("\\\\d\\n")', undefined],
  ["no-semicolons", "func f() {\na(); // one;\nb(); c();\n}", "func f() {\na() // one;\nb(); c()\n}"],
])("%s mends %s", async (id, code, wanted) => {
  expect(await fixed(id, code)).toBe(wanted);
});

test.each([
  ["var a = []*T{&T{1}, {2}}", "var a = []*T{{1}, {2}}"],
  ["var m = map[K][]int{K{1}: []int{2}}", "var m = map[K][]int{{1}: {2}}"],
  ["var t = s[1:len(s)]", "var t = s[1:]"],
  ["func f() {\n\tfor _, _ = range s {\n\t}\n}", "func f() {\nfor range s {\n}\n}"],
  ["func f() {\n\tfor i, _ := range s {\n\t}\n}", "func f() {\nfor i := range s {\n}\n}"],
])("gofmt simplifies %s", async (code, wanted) => {
  expect(await fixed("gofmt", code, { simplify: true })).toBe(wanted);
});

const imports = (...lines: string[]) => `import (\n${lines.join("\n")}\n)`;
const MIXED = imports('"a.org/kit" // pinned', "// for Exit", '"os"', "", '_ "b.org/driver"', '"fmt"');

test.each([
  [{}, imports('"fmt"', "// for Exit", '"os"', "", '"a.org/kit" // pinned', "", '_ "b.org/driver"')],
  [
    { goimports: true },
    imports("// for Exit", '"os"', "", '"a.org/kit" // pinned', "", '"fmt"', "", '_ "b.org/driver"'),
  ],
  [
    { sections: ["prefix(b.org)", "standard", "default"] },
    imports('_ "b.org/driver"', "", '"fmt"', "// for Exit", '"os"', "", '"a.org/kit" // pinned'),
  ],
])("imports are regrouped with their comments, under %j", async (options, wanted) => {
  expect(await fixed("import-groups", MIXED, options)).toBe(wanted);
  const sites = await sitesIn({ "a.go": `${HEAD}${wanted}\n` }, "import-groups", options);
  expect(sites).toMatchObject([{ want: false }]);
});

test.each([
  ["cgo", imports('"a.org/kit"', '"C"', '"os"'), {}, undefined],
  ["a comment that stands alone", imports('"a.org/kit"', '"os"', "// more to come"), {}, undefined],
  ["an order that needs the module's name", MIXED, { ownLast: true }, undefined],
  ["a module named as a standard package", imports('"index/shard"', '"os"'), {}, "index"],
])("imports stay as they are with %s", async (_, code, options, module) => {
  expect(await fixed("import-groups", code, options, module)).toBeUndefined();
});

const EMBEDDING = "type A struct{ x int }\ntype B struct{ A }\ntype C struct{ *B }\n";
const BUILDER = 'import (\n"fmt"\n"strings"\n)\nvar b strings.Builder\nfunc two() (int, int)\nfunc f() { $ }';

test.each([
  ["embedded-selector", `${EMBEDDING}func f(c C) int { return $ }`, "c.B.x", "c.x"],
  ["simple-conditions", "func f(a bool) { if $ {} }", "!a == false", "a"],
  ["simple-conditions", "type B bool\nfunc f(a bool) B { return $ }", "a == true", undefined],
  ["simple-assignments", "func f(n, m int) { $ }", "n = n - (m - 1)", "n -= (m - 1)"],
  ["simple-assignments", "var n int\nfunc f() int { $; return 1 }", "n = n + f()", undefined],
  ["simple-printing", BUILDER, 'b.WriteString(fmt.Sprintf("%d", 1))', 'fmt.Fprintf(&b, "%d", 1)'],
  ["simple-printing", BUILDER, "b.WriteString(fmt.Sprint(two()))", undefined],
  [
    "standard-shortcuts",
    'import s "strings"\nvar v = $',
    's.Replace("", "a", "b", -1)',
    's.ReplaceAll("", "a", "b")',
  ],
])("%s, in %j, turns %s into %s", async (id, frame, code, wanted) => {
  expect(await fixed(id, frame.replace("$", code))).toBe(wanted && frame.replace("$", wanted));
});

test("of two embedded fields that could each be left out, one is", async () => {
  const files = { "a.go": `${HEAD}${EMBEDDING}func f(c C) int { return c.B.A.x }\n` };
  const { findings } = await checkTree(treeOf(files), policyOf("embedded-selector"));
  expect(findings.map(({ fixes }) => fixes.length).sort()).toEqual([0, 1]);
});
