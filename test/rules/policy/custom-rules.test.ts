import { expect, test } from "vitest";
import { PolicyFault } from "@/rules/policy/policy";
import { quickenTimeLimit } from "@/test/support/quick-limits";
import { checkUnder, ruleIn } from "./support";

const policy = (definition: object) => JSON.stringify({ packs: [], custom: [{ id: "mine", ...definition }] });

/** Lines marked `// want` must be the findings, and those marked `// ok` the other sites. */
async function expectMarked(definition: object, source: string) {
  const { findings, rules, skipped } = await checkUnder({ "a.go": source }, policy(definition));
  const marked = (mark: string) =>
    source.split("\n").flatMap((line, index) => (line.endsWith(mark) ? [index + 1] : []));
  expect(skipped).toEqual([]);
  expect(findings.map(({ line }) => line)).toEqual(marked("// want"));
  expect(rules.mine.checked).toBe(findings.length + marked("// ok").length);
}

test("`use` follows aliases, and stops at shadows and look-alikes", () =>
  expectMarked(
    { avoid: { use: "io/ioutil.ReadAll" }, prefer: { use: "io.ReadAll" } },
    `package a

import (
	"io"
	old "io/ioutil"
	"example.com/ioutil"
)

var read = old.ReadAll // want

func f(r io.Reader) {
	old.ReadAll(r) // want
	io.ReadAll(r) // ok
	old.ReadFile("old.ReadAll")
	ioutil.ReadAll(r)
	old := other()
	old.ReadAll(r)
}`,
  ));

test("`use` sees types, dot imports, versioned paths and wildcards", () =>
  expectMarked(
    { avoid: { use: ["sync.Map", "gopkg.in/yaml.v2.*", "math/rand/v2.IntN"] } },
    `package a

import (
	"math/rand/v2"
	. "sync"

	"gopkg.in/yaml.v2"
)

type cache struct {
	entries *Map // want
	order yaml.MapSlice // want
	Map int
}

func f() {
	_ = Map{} // want
	_ = cache{Map: 1}.Map
	yaml.Marshal(nil) // want
	rand.IntN(3) // want
}`,
  ));

test("`import` takes a path, or a tree of them", () =>
  expectMarked(
    { avoid: { import: ["log", "example.com/old/..."] }, prefer: { import: "log/slog" } },
    `package a

import (
	l "log" // want
	"log/slog" // ok
	_ "example.com/old" // want
	"example.com/old/sub" // want
	"example.com/older"
)`,
  ));

test("`name` reports declarations, not uses, and `avoid` outranks `prefer`", () =>
  expectMarked(
    { avoid: { name: "Mgr$" }, prefer: { name: "(Mgr|Manager)$" } },
    `package a

type TaskMgr struct { // want
	subMgr int // want
}

type JobManager interface{} // ok

func run(oneMgr TaskMgr) { // want
	twoMgr := oneMgr.subMgr // want
	twoMgr, err := again(twoMgr)
}`,
  ));

test("`name` takes Go's way to ignore case", () =>
  expectMarked({ avoid: { name: "(?i)^old\\_" } }, "package a\n\nvar OLD_ONE int // want\nvar older int"));

const LOOPS = `package a

func f() {
	go run() // want
	defer run()
	goto end // want
end:
}`;

test.each([
  "(go_statement) @x (goto_statement) @y",
  "(go_statement) ; with no captures @all\n(goto_statement)",
  "[(go_statement) (goto_statement)]",
  `(function_declaration name: (_) @name body: (_ (_ [(go_statement) (goto_statement)] @site)) (#match? @name "^f$"))`,
])("the query %j", (query) => expectMarked({ avoid: { query } }, LOOPS));

test("advice, tests and suppressions", async () => {
  const source = "package a\n\nvar aMgr int\nvar bMgr int //idiometer:ignore mine old name\n";
  const definition = { avoid: { name: "Mgr" }, summary: "No Mgr.", advice: "spell it out", tests: false };
  const result = await checkUnder({ "a.go": source, "a_test.go": source }, policy(definition));
  expect(result.rules.mine).toEqual({ checked: 1, violations: 1, suppressed: 1 });
  expect(result.findings).toMatchObject([{ path: "a.go", line: 3, column: 5, message: "spell it out" }]);
});

test("only a rule with no `prefer` is a bare count", async () => {
  const avoid = { use: "os.Exit" };
  expect(await ruleIn("mine", policy({ avoid }))).toMatchObject({
    countOnly: true,
    summary: "Avoid os.Exit.",
  });
  expect(await ruleIn("mine", policy({ avoid, prefer: { use: "os.Getpid" } }))).toMatchObject({
    countOnly: false,
  });
});

test.each([{ name: "^(a+)+$" }, { query: `((identifier) @x (#match? @x "^(a+)+$"))` }])(
  "%j, which backtracks for ever, is the policy's fault",
  async (avoid) => {
    quickenTimeLimit();
    const files = { "a.go": `package a\n\nvar ${"a".repeat(60)}b int\n` };
    const error = await checkUnder(files, policy({ avoid })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PolicyFault);
    expect(error.message).toContain('"mine"');
    await expectMarked({ avoid: { query: "[(go_statement) (goto_statement)]" } }, LOOPS);
  },
);
