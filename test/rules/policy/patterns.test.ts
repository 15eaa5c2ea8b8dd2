import { describe, expect, test } from "vitest";
import { cluesTo } from "@/rules/policy/custom/words";
import { PolicyFault } from "@/rules/policy/policy";
import { checkUnder, load, ruleIn } from "./support";

const policy = (definition: object) => JSON.stringify({ packs: [], custom: [{ id: "mine", ...definition }] });
const HEADER = `package a\n\nimport (\n\t"fmt"\n\t"sort"\n\t"sync"\n\tclock "time"\n\t. "strings"\n\t"github.com/pkg/errors"\n)\n\n`;
const inFunction = (body: string) => `${HEADER}func f() {\n${body}\n}\n`;

async function findingsOf(definition: object, source: string) {
  const { findings, skipped } = await checkUnder({ "a.go": source }, policy(definition));
  expect(skipped).toEqual([]);
  return findings;
}

/** Each line has as many findings as it has `!` in its comment. */
async function expectMarked(pattern: string | object, source: string) {
  const findings = await findingsOf({ avoid: typeof pattern === "string" ? { pattern } : pattern }, source);
  const marked = source
    .split("\n")
    .flatMap((line, at) => [...(/\/\/ (!+)$/.exec(line)?.[1] ?? "")].map(() => at + 1));
  expect(findings.map(({ line }) => line)).toEqual(marked);
}

test.each([
  [
    "fmt.Println($A)",
    'fmt.Println(a) // !\nfmt.Println(a, b)\nfmt.Println(xs...)\nfmt.Print("fmt.Println(a)")',
  ],
  ["fmt.Println($$$)", "fmt.Println() // !\nfmt.Println(a, xs...) // !\n{\nfmt := x\nfmt.Println(a)\n}"],
  ["fmt.$F($$$, err)", "fmt.Errorf(s, err) // !\nfmt.Errorf(err, s)\nlog.Print(err)"],
  [
    "time.Now().Sub($T)",
    "_ = clock.Now().Sub(t) // !\n_ = (clock.Now( /* now */ )).Sub(t) // !\n_ = time.Now().Sub(t)",
  ],
  ["strings.Index($S, $T) != -1", "_ = Index(a, b) != -1 // !\n_ = Index(a, b) == -1\n_ = Index(a, b) != -2"],
  ["errors.Wrap($$$)", "errors.Wrap(err, s)"],
  [{ pattern: "errors.Wrap($$$)", imports: "github.com/pkg/errors" }, "errors.Wrap(err, s) // !"],
  [{ pattern: "pkg.Wrap($$$)", imports: "pkg github.com/pkg/errors" }, "errors.Wrap(err, s) // !"],
  ["t.Fatal($E)", "t := x\nt.Fatal(err) // !\nb.Fatal(err)"],
  ["len($X) == 0", "_ = len(a) == 0 // !\n{\nlen := g\n_ = len(a) == 0\n}"],
  ["$X = $X + 1", "a[i].n = a[ i ].n + 1 // !\na[i].n = a[j].n + 1\na[1:] = a[:1] + 1\na, b = a + 1"],
  ["g($$$A, 0, $$$A)", "g(a, b, 0, a, b) // !\ng(0) // !\ng(a, 0, b)"],
  ["$X.Next()", "a.Next().Next() // !!"],
  ['g("$X")', 'g("$X") // !\ng(`$X`) // !\ng("y")'],
  ["$S == ``", '_ = a == "" // !\n_ = a == " "'],
  ["go func() { $$$ }()", "go func() { a() }() // !\ngo func(n int) {}(1)"],
  [
    "for $I := range $X { $$$; _ = $X[$I] }",
    "for i := range a { _ = a[i] } // !\nfor i := range a { _ = b[i] }",
  ],
  ["select { $$$ }", "select { case <-a: } // !\nselect {} // !"],
  ["&sync.Pool{$$$, New: nil, $$$}", "_ = &sync.Pool{A: 1, New: nil} // !\n_ = &sync.Pool{New: g}"],
  ["new($X)", "_ = new(int) // !\n_ = new(g(1)) // !"],
  ["$X.($T)", "_ = a.(b) // !"],
  ["$A, _ := $F($$$)", "a, _ := g() // !\na, b := g()"],
  ["func($$$) error", "var a func(int) error // !\nvar b func()"],
  ["$F[$K]($A)", "h[k](1) // !"],
  ["[]byte($S)", "_ = []byte(s) // !\n_ = []rune(s)"],
  ["return $$$R", "return // !\nreturn a, b // !"],
  ["if $C { $$$ }", "if a {} // !\nif a { b(); c() } // !\nif x := 1; a {}\nif a {} else {}"],
  [
    "if $$$; $E != nil { return $$$, $E }",
    "if e := g(); e != nil { return 0, e } // !\nif e != nil { return wrap(e) }",
  ],
  [
    "$M.Lock()\n$$$\n$M.Unlock()",
    "a.Lock() // !\nb.Lock()\nwork()\na.Unlock()\nswitch {\ncase x:\nc.Lock(); c.Unlock() // !\n}",
  ],
  ["switch $X { $$$CASES }", "switch a { case 1: b(); default: } // !\nswitch { case a: }"],
  ["var $X $T = $T($Y)", "var a sync.T = sync.T(b) // !\nvar (\nc int = int(d) // !\ne int = uint(d)\n)"],
  ["*sync.Mutex", "var a *sync.Mutex // !\nvar b sync.Mutex\n_ = (*sync.Mutex)(nil) // !"],
  ["map[$K]interface{}", "var a map[string]interface{} // !\nvar b map[string]interface{ M() }"],
  ["chan<- $T", "var a chan<- int // !\nvar b <-chan int"],
  [
    "struct { $$$; sync.Mutex; $$$ }",
    "type a struct { n int; sync.Mutex } // !\ntype b struct { mu sync.Mutex }",
  ],
])("%j", (pattern, body) => expectMarked(pattern, inFunction(body)));

test.each([
  ["func init() { $$$ }", "func init() { a() } // !\n\nfunc other() {}"],
  [
    "func $F($$$, $_ $_, $C sync.Locker, $$$) $$$ { $$$ }",
    "func a(n int, l sync.Locker) {} // !\n\nfunc b(l sync.Locker, n int) {}\n\nfunc c(x, y, z int, n int, l sync.Locker) (int, error) {} // !",
  ],
  [
    "func ($R *$T) String() string { $$$ }",
    "func (a *A) String() string {} // !\n\nfunc (a A) String() string {}",
  ],
  ["type $N = $T", "type A = B // !\n\ntype C B\n\ntype (\nD = B // !\n)"],
])("the declaration %j", (pattern, code) => expectMarked(pattern, `${HEADER}${code}\n`));

test("`prefer` gives the complying sites, and `go` spares older modules", async () => {
  const source = inFunction("clock.Now().Sub(t)\nclock.Since(t)");
  const files = {
    "go.mod": "module a\ngo 1.21\n",
    "a.go": source,
    "old/go.mod": "module old\ngo 1.20\n",
    "old/a.go": source,
  };
  const rule = { avoid: { pattern: "time.Now().Sub($T)" }, prefer: { pattern: "time.Since($T)" }, go: 1.21 };
  expect((await checkUnder(files, policy(rule))).rules.mine).toMatchObject({ checked: 2, violations: 1 });
});

describe("replace", () => {
  async function fixed(avoid: string | object, replace: string | object, body: string) {
    const source = inFunction(body).replace("func f()", "var g, ctx, last = x, y, z\n\nfunc f()");
    const [{ fixes }] = await findingsOf(
      { avoid: typeof avoid === "string" ? { pattern: avoid } : avoid, replace },
      source,
    );
    if (fixes.length === 0) return undefined;
    const [{ line, column, endLine, endColumn, text }] = fixes[0].edits;
    const offset = (row: number, at: number) => source.split("\n", row - 1).join("\n").length + at;
    const result = source.slice(0, offset(line, column)) + text + source.slice(offset(endLine, endColumn));
    return [result.slice(source.indexOf(body), -3), ...fixes[0].imports].join(" +");
  }

  test.each([
    ["sort.Strings($S)", "slices.Sort($S)", "sort.Strings(a.b)", "slices.Sort(a.b) +slices"],
    ["time.Now().Sub($T)", "time.Since($T)", "_ = clock.Now().Sub(t)", "_ = clock.Since(t)"],
    [{ use: "sort.Strings" }, "slices.Sort", "sort.Strings(a)", "slices.Sort(a) +slices"],
    [
      "old($X)",
      { code: "yaml.New($X)", imports: "gopkg.in/yaml.v3" },
      "old(1)",
      "yaml.New(1) +gopkg.in/yaml.v3",
    ],
    ["eq($A, $B)", "$A == $B", "_ = !eq(a || b, c + d)", "_ = !((a || b) == c + d)"],
    ["sub($A, $B)", "$A-$B", "_ = x - sub(a-b, c-d)", "_ = x - (a-b-(c-d))"],
    ["sub($A, $B)", "$A-$B", "_ = sub(a, -b)", "_ = a- -b"],
    ["size($X)", "$X.Len()", "size(*p)", "(*p).Len()"],
    ["same($X)", "$X", "_ = 2 * same(a+b)", "_ = 2 * (a+b)"],
    ["eq($A, $B)", "$A == $B", "if eq(a, T{}) {}", "if (a == T{}) {}"],
    ["old($$$A)", "g(ctx, $$$A)", "old()", "g(ctx)"],
    ["old($$$A)", "g($$$A, last)", "old()", "g(last)"],
    ["old($$$A)", "g($$$A)", "old(a /* why */, b...)", "g(a /* why */, b...)"],
    ["$X = $X + 1", "$X++", "for ; ; i = i + 1 {}", "for ; ; i++ {}"],
    [
      "$E := $F\nif $E != nil { $$$B }",
      "if $E := $F; $E != nil { $$$B }",
      "e := g()\nif e != nil { a(); b() }",
      "if e := g(); e != nil { a(); b() }",
    ],
    ["var $X int = 0", "var $X int", "var (\na int = 0\n)", "var (\na int\n)"],
    ["var $X = $Y", "$X := $Y", "var a = 1", "a := 1"],
    ["interface{}", "any", "var a []interface{}", "var a []any"],
  ])("%j with %j in %j", async (avoid, replace, body, expected) => {
    expect(await fixed(avoid, replace, body)).toBe(expected);
  });

  test.each([
    ["drop a comment", "old($X)", "g($X)", "old(a /* why */)"],
    ["drop a comment with its hole", "old($X, $Y)", "g($X)", "old(a, h( /* why */ ))"],
    ["run a call twice", "twice($X)", "$X + $X", "_ = twice(g())"],
    [
      "name a local for a package",
      "sort.Strings($S)",
      "slices.Sort($S)",
      "slices := g()\nsort.Strings(slices)",
    ],
    ["name a local for a built-in", "least($A, $B)", "min($A, $B)", "min := 0\n_ = least(min, b)"],
    ["defer what is no call", "eq($A, $B)", "$A == $B", "defer eq(a, b)"],
    ["put a statement in an expression", "bump($X)", "$X++", "_ = bump(a)"],
    ["put a statement in a group", "var $X = $Y", "$X := $Y", "var (\na = 1\n)"],
  ])("gives no fix that would %s", async (_, avoid, replace, body) => {
    expect(await fixed(avoid, replace, body)).toBeUndefined();
  });
});

test.each([
  ['avoid: { pattern: "f($X" }', '3:23: The pattern is not Go: its "(" and ")" do not pair up.'],
  ['avoid: { pattern: "a b c" }', "3:23: The pattern is not Go"],
  ['avoid: { pattern: "a }; func g() { b" }', "3:23: The pattern is not Go"],
  ['avoid: { pattern: "f($$X)" }', "3:23: The pattern has $$X; write $X"],
  ['avoid: { pattern: "$X" }', "3:23: The pattern is only holes"],
  ['avoid: { pattern: "f($X, $$$X)" }', "has both $X and $$$X"],
  ["avoid: { use: io.Copy, imports: [io] }", "Only a pattern takes imports"],
  [
    'avoid: { pattern: "f($X)" }\n    replace: g($Y)',
    "4:14: The replacement has $Y, which avoid does not bind; it binds $X.",
  ],
  ['avoid: { pattern: "f($X)" }\n    replace: g($X', "4:14: The replacement is not Go"],
  ['avoid: { pattern: "f($X)" }\n    replace: rand.N($X)', "which may be math/rand or"],
  [
    'avoid: { pattern: "f($$$X)" }\n    replace: f(ctx, $$$X)',
    "4:14: The replacement breaks the rule itself",
  ],
  ['avoid: { pattern: "f($X)" }\n    replace: { cod: g }', "4:"],
  ["avoid: { name: x }\n    replace: y", "4:14: A replacement needs a pattern"],
  ["avoid: { name: x }\n    go: 1.20", "4:9: A version of Go is written in quotes"],
  [
    "avoid: { use: fmt.Printn }\n    examples:\n      bad:\n        - fmt.Println(1)",
    "6:11: This example is listed as bad",
  ],
  [
    'avoid: { pattern: "f($X)" }\n    examples: { good: [g(1), f(1)] }',
    "4:30: This example is listed as good",
  ],
  ['avoid: { pattern: "f($X)" }\n    examples: { good: "g(" }', "4:23: This example is not Go"],
])("%j is refused with its place and cause", async (lines, message) => {
  await expect(load(`custom:\n  - id: mine\n    ${lines}\n`)).rejects.toThrow(message);
});

test("an example may be an expression, statements, declarations or a file", async () => {
  const wrap = 'errors.New("x")';
  const rule = {
    avoid: { pattern: "errors.New($M)", imports: ["github.com/pkg/errors"] },
    replace: { code: "errors.New($M)", imports: ["errors"] },
    examples: {
      bad: [wrap, `e := ${wrap}\nuse(e)`, `func f() error { return ${wrap} }`, `${HEADER}var e = ${wrap}`],
      good: [wrap, `import "errors"\nvar e = ${wrap}`, "map[string]error"],
    },
  };
  expect(await ruleIn("mine", policy(rule))).toBeDefined();
});

test("matching is bounded, whatever the pattern", async () => {
  const source = inFunction(`g(${Array.from({ length: 2000 }, () => "x").join(", ")}, y())`);
  expect(await findingsOf({ avoid: { pattern: `g(${"$$$, x, ".repeat(12)}y)` } }, source)).toEqual([]);
  const repeating = { avoid: { pattern: "g($$$A, $$$B, $$$C, $$$D, $$$A, y)" } };
  await expect(findingsOf(repeating, source)).rejects.toThrow(PolicyFault);
});

test.each([
  [{ pattern: 'time.Now().Sub($T) > f("a b", 10)' }, [{ words: ["Now", "Sub", "f"] }]],
  [{ use: ["io/ioutil.ReadAll"] }, [{ words: ["ReadAll"] }]],
  [{ pattern: "$A == $A" }, [{ words: [] }]],
  [{ use: "io.*" }, [{ words: [] }]],
  [{ name: "x" }, [{ words: [] }]],
])("the words that a site of %j needs", async (avoid, words) => {
  expect(cluesTo((await ruleIn("mine", policy({ avoid })))!.options.avoid)).toEqual(words);
});
