import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cluesTo } from "@/rules/policy/custom/words";
import { fixCode, GO_MOD } from "@/test/checker/fix/support";
import { checkUnder, load, ruleIn } from "./support";

const policy = (definition: object) => JSON.stringify({ packs: [], custom: [{ id: "mine", ...definition }] });
const IMPORTS = ["context", "crypto/tls", "database/sql", "fmt", "io", "log", "os", "sync/atomic", "testing"];
const HEADER = `${[...IMPORTS, "gopkg.in/yaml.v3"].map((path) => `import "${path}"\n`).join("")}\n`;
const TYPES = `package shop

${HEADER}type store struct{ db *sql.DB }
type wrapper struct{ *sql.DB }
type alias = sql.DB
type other struct{}
type document struct{ *yaml.Node }
type Order struct{ Total int }

func (other) Query(string) {}
`;
const PARAMETERS =
  "ctx context.Context, db *sql.DB, s store, w wrapper, a *alias, o other, t *testing.T, n *yaml.Node, d document";

/** The lines that end in `// !` have a finding. */
async function expectMarked(policyText: string, code: string) {
  const source = `package shop\n\n${HEADER}${code}\n`;
  const { findings, skipped } = await checkUnder(
    { ...GO_MOD, "a.go": source, "types.go": TYPES },
    policyText,
  );
  const marked = source.split("\n").flatMap((line, at) => (line.endsWith("// !") ? at + 1 : []));
  expect(skipped).toEqual([]);
  expect(findings.filter(({ path }) => path === "a.go").map(({ line }) => line)).toEqual(marked);
}

const QUERY = "$X.Query($$$)";

test.each([
  [
    { use: "database/sql.DB.Query" },
    'db.Query("") // !\ns.db.Query("") // !\nw.Query("") // !\na.Query("") // !\no.Query("")\nx.Query("")\ndb.Exec("")',
  ],
  [{ use: "database/sql.DB.Query" }, "_ = (*sql.DB).Query // !\n_ = s.\ndb.\nQuery // !"],
  [{ use: "database/sql.DB.*", not: { use: "database/sql.DB.Close" } }, "db.Ping() // !\ndb.Close()"],
  [{ use: "testing.T.Fatal" }, "t.Fatal() // !\nvar b *testing.B\nb.Fatal()"],
  [{ use: "io.Closer.Close" }, "var r io.ReadCloser\nr.Close() // !\ndb.Close()"],
  [
    { use: "crypto/tls.Config.InsecureSkipVerify" },
    "c := &tls.Config{InsecureSkipVerify: true} // !\nc.InsecureSkipVerify = false // !\n_ = x{InsecureSkipVerify: 1}",
  ],
  [
    { use: ["gopkg.in/yaml.v3.Node.Decode", "gopkg.in/yaml.v3.Node.Tag", "gopkg.in/yaml.v3.Marshal"] },
    "n.Decode(1) // !\nd.Decode(1) // !\n_ = yaml.Node{Tag: 1} // !\nyaml.Marshal(1) // !\nx.Decode(1)",
  ],
  [{ use: "example.com/shop.Order.Total" }, "_ = []Order{{Total: 1}} // !\n_ = x.Total"],
  [{ pattern: [QUERY, "$X.Exec($$$)", "db.$M($$$)"] }, 'x.Query("") // !\nx.Exec("") // !\ndb.Exec("") // !'],
  [
    { pattern: QUERY, where: { X: { type: "*database/sql.DB" } } },
    'db.Query("") // !\na.Query("") // !\nw.Query("")\no.Query("")\nx.Query("")',
  ],
  [{ pattern: QUERY, where: { $X: { type: ["*sql.Tx", "*sql.DB"] } } }, 'db.Query("") // !\no.Query("")'],
  [
    {
      pattern: "g($A)",
      where: { A: { type: ["[]byte", "string", "map[string] interface{}", "sync/atomic.Pointer"] } },
    },
    'g([]uint8{}) // !\ng("") // !\ng(map[string]any{}) // !\ng(atomic.Pointer[int]{}) // !\ng(1)',
  ],
  [{ pattern: "g($A)", where: { A: { type: "*gopkg.in/yaml.v3.Node" } } }, "g(n) // !\ng(d)"],
  [
    { pattern: "g($$$, $A, $$$)", where: { A: { implements: "io.Closer" } } },
    "g(1, db, 2) // !\ng(w) // !\ng(os.Stdin) // !\ng(o, n, x, nil)",
  ],
  [{ pattern: "g($A)", where: { A: { matches: '(?i)^"select' } } }, 'g("SELECT 1") // !\ng("drop")'],
  [{ pattern: "g($A)", not: { where: { A: { type: "int" } } } }, 'g("") // !\ng(1)\ng(x)'],
  [
    { pattern: "defer $F($$$)", inside: { pattern: "for $$$ { $$$ }" } },
    "defer g()\nfor { defer g() } // !\nfor range x { if y { defer g() } } // !\nfor i := 0; i < 1; i++ { defer g() } // !",
  ],
  [{ pattern: "for $$$ { $$$ }", inside: { pattern: "for $$$ { $$$ }" } }, "for {\nfor {} // !\n}"],
  [
    { pattern: "$S.count++", not: { inside: { pattern: "$S.Lock(); $$$; $S.Unlock()" } } },
    "x.Lock()\nx.count++\ny.count++ // !\nx.Unlock()\nx.count++ // !",
  ],
  [{ use: "os.Exit", not: { pattern: "os.Exit(0)" } }, "os.Exit(0)\nos.Exit(1) // !"],
  [{ pattern: QUERY, not: { pattern: '$_.Query("")' } }, 'x.Query("")\nx.Query("a") // !'],
  [{ name: "^tmp", inside: { pattern: "for $$$ { $$$ }" } }, "tmp := 1\nfor { tmp := 1 } // !"],
])("%j", (avoid, body) => expectMarked(policy({ avoid }), `func f(${PARAMETERS}) {\n${body}\n}`));

describe("the manual's rules", () => {
  const blocks = readFileSync("docs/custom-rules.md", "utf8").split("```");
  const ruleOf = (id: string) =>
    `packs: []${blocks.find((block) => block.includes(`id: ${id}\n`))!.slice(4)}`;

  test("call QueryContext, not Query", async () => {
    const code = `func f(${PARAMETERS}) {\nw.Query("") // !\ns.db.Query("") // !\ndb.QueryContext(ctx, "")\no.Query("")\n}`;
    await expectMarked(ruleOf("query-context"), code);
  });

  test("pass the function's context", async () => {
    const code = (method: string, first: string) =>
      `import (\n\t"context"\n\t"database/sql"\n)\n\nfunc f(c context.Context, db *sql.DB) { db.${method}(${first}"a", 1) }\n\nfunc g(db *sql.DB) { db.Query("a") }`;
    expect((await fixCode(code("Query", ""), ruleOf("pass-context"))).code).toBe(code("QueryContext", "c, "));
  });

  test("a call over several lines keeps its closing line", async () => {
    const code = (call: string) =>
      `import (\n\t"context"\n\t"database/sql"\n)\n\nfunc f(c context.Context, db *sql.DB) {\n\tdb.${call}"a",\n\t\t1,\n\t)\n}`;
    expect((await fixCode(code("Query("), ruleOf("pass-context"))).code).toBe(code("QueryContext(c, "));
  });

  test("a context that is named _ cannot be passed", async () => {
    const code = `import (\n\t"context"\n\t"database/sql"\n)\n\nfunc f(_ context.Context, db *sql.DB) { _, _ = db.Query("a") }`;
    expect((await fixCode(code, ruleOf("pass-context"))).code).toBe(code);
  });

  test("a function's pattern around a site also stands for methods, generic functions and literals", async () => {
    const code = `func (s store) m(ctx context.Context) { s.db.Query("") } // !

func (s store) n() { s.db.Query("") }

func g[T any](ctx context.Context, db *sql.DB) { db.Query("") } // !

var h = func(ctx context.Context, db *sql.DB) { db.Query("") } // !`;
    await expectMarked(ruleOf("pass-context"), code);
  });

  test("keep only code at package level", async () => {
    const avoid = { pattern: "var $X = $V", not: { inside: { pattern: "func $_($$$) $$$ { $$$ }" } } };
    const code = `var a = 1 // !

func (store) m() { var b = 1 }

func g[T any]() (int, error) { var c = 1 }

var d func() = func() { var e = 1 }`;
    await expectMarked(policy({ avoid }), code);
  });

  test("a named function around a site is no literal, and a method's pattern needs a receiver", async () => {
    const code = `func (store) m() { println() } // !

var h = func() { println() }`;
    await expectMarked(
      policy({ avoid: { pattern: "println()", inside: { pattern: "func $F() { $$$ }" } } }),
      code,
    );
    await expectMarked(policy({ avoid: { pattern: "func ($$$) $F() { $$$ }" } }), `${code}\n\nfunc f() {}`);
  });

  test("do not both log and return an error", async () => {
    const branches = [
      'log.Printf("%s: %v", id, err) // !\nreturn "", err',
      'log.Println(err, id) // !\ng()\nreturn "", fmt.Errorf("load %s: %w", id, err)',
      "log.Print(id)\nreturn id, err",
      'log.Print(err)\nreturn "", nil',
    ];
    const body = branches.map((branch) => `if err != nil {\n${branch}\n}`).join("\n");
    await expectMarked(ruleOf("log-or-return"), `func f(id string, err error) (string, error) {\n${body}\n}`);
  });
});

test("a method is renamed only to one that its type has", async () => {
  const code = (name: string) =>
    `type T struct{}\n\nfunc (T) Old() {}\nfunc (T) New() {}\n\nfunc f(t *T) { t.${name}() }`;
  const renaming = (replace: string) => policy({ avoid: { use: "example.com/shop.T.Old" }, replace });
  expect((await fixCode(code("Old"), renaming("New"))).code).toBe(code("New"));
  expect((await fixCode(code("Old"), renaming("Newer"))).code).toBe(code("Old"));
});

const where = (test: string) => `avoid: { pattern: "f($X)", where: { X: { ${test} } } }`;

test.each([
  [where('type: "*database/sql.Db"'), "3:52: This names Db, but database/sql has no such type."],
  [where("type: database/sqll.DB"), "database/sqll, which is no package of the standard library"],
  [where("type: strng"), 'strng, which is no predeclared type. Did you mean "string"?'],
  [where("type: cobra.Command"), "cobra, which is no standard package. Give its whole import path"],
  [where("type: rand.Rand"), "rand, which may be math/rand or"],
  [where('type: "map[string"'), "is not a type"],
  [where("implements: os.File"), "is not the name of an interface"],
  [where('matches: "(?=a)"'), "This is not a Go regular expression"],
  [where("typ: int"), 'Did you mean "type"?'],
  [where(""), "Give a type, implements or matches."],
  [
    'avoid: { pattern: ["f($X, $Y)", "g($Y)"], where: { X: { type: int } } }',
    "where needs the hole $X in every pattern. They all have $Y.",
  ],
  ["avoid: { use: os.Exit, not: { where: { X: { type: int } } } }", "They share no named hole."],
  ['avoid: { pattern: ["f($X)", "g($X"] }', "3:33: The pattern is not Go"],
  ['avoid: { pattern: "f()", not: { inside: { pattern: "for {" } } }', "3:56: The pattern is not Go"],
  ['avoid: { pattern: "f()", not: {} }', "Give a pattern, use, inside or where."],
  ['avoid: { import: os, inside: { pattern: "f()" } }', "Only a pattern, a use or a name takes inside."],
  ["avoid: { use: database/sql.DB.Qery }", 'no such method or field. Did you mean "Query"?'],
  ["avoid: { use: sql.DB.Query }", 'Did you mean "database/sql.DB.Query"?'],
  ['avoid: { use: "(*database/sql.DB).Query" }', "is written like database/sql.DB.Query"],
  ["avoid: { use: database/sql.DB.Query }\n    replace: f(x)", "is only its new name"],
  ['avoid: { pattern: ["f($X)", "g()"] }\n    replace: h($X)', "has $X, which avoid does not bind"],
  ["avoid: { name: x }\n    link: javascript:alert(1)", "4:11: A link is a web address"],
  ["avoid: { name: x }\n    link: wiki.example.com/go", "A link is a web address"],
  ['avoid: { name: x }\n    link: "https://example.com/\\e[2J"', "A link is a web address"],
  ["avoid: { name: x }\n    link: https://me:secret@example.com", "A link is a web address"],
])("%j is refused with its cause", async (lines, message) => {
  await expect(load(`custom:\n  - id: mine\n    ${lines}\n`)).rejects.toThrow(message);
});

test("a link cannot end the markup around it", async () => {
  const rule = await ruleIn("mine", policy({ avoid: { name: "x" }, link: 'https://example.com/a>"`#b' }));
  expect(rule!.link).toBe("https://example.com/a%3E%22%60#b");
});

test.each([
  [{ use: "database/sql.DB.Query" }, [["Query"]]],
  [
    { pattern: [QUERY, "$X.Exec()"], where: { X: { type: "*sql.DB" } }, not: { pattern: "f()" } },
    [["Query"], ["Exec"]],
  ],
])("the words that a site of %j needs", async (avoid, words) => {
  const clues = cluesTo((await ruleIn("mine", policy({ avoid })))!.options.avoid);
  expect(clues.map((clue) => clue.words)).toEqual(words);
});
