import { expect, test } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { linterMessage } from "@/rules/peers";
import { readSources } from "@/checker/engine/check";
import { Engine } from "@/checker/engine/engine";
import { findingsAmong } from "@/checker/engine/findings";
import { policyOf, treeOf } from "@/test/support/sources";

const HEAD =
  'package a\n\nimport (\n\t"context"\n\t"errors"\n\t"fmt"\n\t"testing"\n\t"time"\n\n\t"example.com/model"\n)\n\n';

/** Statements are put in a function. */
const fileOf = (code: string) =>
  `${HEAD}${/^(?:func|var|type|\/\/) /.test(code) ? code : `func f(n int, s string, err error) {\n${code}\n}`}\n`;

async function violationsIn(code: string, id: string, options: unknown) {
  const engine = new Engine(policyOf([id, options]));
  await engine.update(await readSources(treeOf({ "a.go": fileOf(code) }), engine));
  const violations = [...engine.tree.reports.values()].flatMap((report) => report.violations);
  return { violations, findings: findingsAmong(violations, () => true) };
}

/** What a linter would say of some code under these settings, according to a rule. */
async function saidBy(linter: string, id: string, code: string, settings = {}) {
  const peers = CATALOGUE.get(id)!.rule.peers!.filter((peer) => peer.linter === linter);
  const followed = peers.map((peer) => (peer.follow ? peer.follow(settings) : {}));
  if (followed.includes(undefined)) return [];
  const { violations } = await violationsIn(code, id, Object.assign({}, ...followed));
  return violations.flatMap(({ words }) => peers.flatMap((peer) => linterMessage(peer, words) ?? []));
}

const LONG = "func f() (n int) {\n\tn = 1\n\treturn\n}";

// prettier-ignore
test.each([
  ["revive", "initialisms", "var userIds, newDb int", {}, ["var-naming: var userIds should be userIDs"]],
  ["revive", "initialisms", "var userId, newDb int", { arguments: [["ID"], ["DB"]] }, ["var-naming: var newDb should be newDB"]],
  ["revive", "initialisms", "var userId int", { arguments: [[], [], [{ "skip-initialism-name-checks": true }]] }, []],
  ["staticcheck", "initialisms", "var userIds, newDb int", {}, ["ST1003: var newDb should be newDB"]],
  ["staticcheck", "initialisms", "var userId, myGrpc int", { initialisms: ["GRPC"] }, ["ST1003: var myGrpc should be myGRPC"]],
  ["revive", "receiver-name", "func (cart C) A() {}", { arguments: [{ "max-length": 2 }] }, ["receiver-naming: receiver name cart is longer than 2 characters"]],
  ["staticcheck", "receiver-name", "func (self *List[T]) A() {}", {}, []],
  ["staticcheck", "error-strings", '_ = errors.New("No such user")', {}, ["ST1005: error strings should not be capitalized"]],
  ["revive", "error-strings", '_ = errors.New("No such user")', {}, []],
  ["revive", "error-strings", '_ = errors.New("No such user")', { confidence: 0.5 }, ["error-strings: error strings should not be capitalized or end with punctuation or a newline"]],
  ["errname", "error-var-name", "var lastErr error", {}, ["the sentinel error name `lastErr` should conform to the `errXxx` format"]],
  ["staticcheck", "error-last", "func f() (error, bool)", {}, []],
  ["revive", "error-last", "func f() (error, bool)", {}, ["error-return: error should be the last type when returning multiple items"]],
  ["revive", "context-first", "func f(t *testing.T, ctx context.Context)", {}, ["context-as-argument: context.Context should be the first parameter of a function"]],
  ["revive", "context-first", "func f(t *testing.T, ctx context.Context)", { arguments: [{ allowTypesBefore: "*testing.B,*testing.T" }] }, []],
  ["nakedret", "naked-return", LONG, { "max-func-lines": 2 }, ["naked return in func `f` with 3 lines of code"]],
  ["nakedret", "naked-return", LONG, { "max-func-lines": 3 }, []],
  ["predeclared", "no-builtin-shadow", "func f(new, len int) {}", { ignore: ["new"] }, ["param len has same name as predeclared identifier"]],
  ["revive", "unused-parameter", "func f(_a, b int) {}", { arguments: [{ "allow-regex": "^_" }] }, ["unused-parameter: parameter 'b' seems to be unused, consider removing or renaming it to match ^_"]],
  ["revive", "inferred-type", 'var key string = model.Key + "="', {}, []],
  ["revive", "inferred-type", 'var key string = "="', {}, ["var-declaration: should omit type string from declaration of var key; it will be inferred from the right-hand side"]],
  ["revive", "duration-name", "var waitSecs time.Duration", {}, [`time-naming: var waitSecs is of type time.Duration; don't use unit-specific suffix "Secs"`]],
  ["staticcheck", "invisible-characters", '_ = "a\u200b"', {}, ["ST1018: string literal contains the Unicode format character U+200B, consider using the '\\u200b' escape sequence instead"]],
  ["godot", "comment-period", "// F runs\nfunc F() {}", { period: false }, []],
  ["godot", "comment-period", "// F runs\nfunc F() {}", { exclude: ["runs$"] }, []],
  ["errorlint", "wrap-errors", '_ = fmt.Errorf("%w %w", err, err)', { "errorf-multi": false }, ["only one %w verb is permitted per format string"]],
  ["errorlint", "errors-is", "_ = r.Pull() == context.Canceled", {}, ["comparing with == will fail on wrapped errors. Use errors.Is to check for a specific error"]],
  ["errorlint", "errors-is", "_ = r.Pull() == context.Canceled", { "allowed-errors": [{ err: "context.Canceled", fun: "(*example.com/q.Queue).Pull" }] }, []],
  ["perfsprint", "prefer-strconv", '_, _ = fmt.Sprint(int8(n)), fmt.Sprintf("to %s", s)', { "int-conversion": false }, ["string-format: fmt.Sprintf can be replaced with string concatenation"]],
  ["thelper", "test-helper", "func check(t testing.TB) {}", { tb: { begin: false } }, ["parameter testing.TB should have name tb"]],
])("%s through %s, on %j with %j", async (linter, id, code, settings, said) => {
  expect(await saidBy(linter, id, code, settings)).toEqual(said);
});

/** The code after the fix of its one finding; undefined if it has no fix. */
async function fixed(id: string, code: string, options: unknown) {
  const { findings } = await violationsIn(code, id, options);
  expect(findings).toHaveLength(1);
  let text = fileOf(code);
  const offsetOf = (line: number, column: number) => text.split("\n", line - 1).join("\n").length + column;
  for (const edit of findings[0].fixes[0]?.edits.toReversed() ?? [])
    text =
      text.slice(0, offsetOf(edit.line, edit.column)) +
      edit.text +
      text.slice(offsetOf(edit.endLine, edit.endColumn));
  return findings[0].fixes.length > 0 ? text : undefined;
}

// prettier-ignore
test.each([
  ["receiver-name", "func (_ C) A() {}", "func ( C) A() {}"],
  ["receiver-name", "func (self C) A() {}", undefined],
  ["naked-return", LONG, LONG.replace("return", "return n"), { maxLines: 1 }],
  ["naked-return", LONG.replace("(n int)", "(n, _ int)"), undefined, { maxLines: 1 }],
  ["no-yoda", "_ = 1+2 == n%5", "_ = n%5 == 1+2"],
  ["increment", "n -= 1", "n--"],
  ["range-blank", "for i, _ := range s {\n}", "for i := range s {\n}"],
  ["zero-value", "var n int = 0", "var n int"],
  ["zero-value", "var v uint8 = 0", "var v uint8"],
  ["inferred-type", 'var s string = "a"', 'var s = "a"'],
  ["inferred-type", "var s string = fmt.Sprint(n)", undefined],
  ["needless-statement", "n++\nreturn", "n++"],
  ["use-errorf", '_ = errors.New(fmt.Sprintf("%d", n))', '_ = fmt.Errorf("%d", n)'],
  ["use-errorf", "_ = errors.New(fmt.Sprintf(s, n))", undefined],
  ["use-errors-new", '_ = fmt.Errorf("full")', '_ = errors.New("full")'],
  ["use-errors-new", '_ = fmt.Errorf("100%% full")', undefined],
  ["prefer-strconv", '_ = fmt.Sprintf("%x", uint8(n))', "_ = strconv.FormatUint(uint64(uint8(n)), 16)"],
  ["prefer-strconv", "_ = fmt.Sprint(size + len(s))", "_ = strconv.Itoa(size + len(s))"],
  ["invisible-characters", '_ = "a\u200b"', '_ = "a\\u200b"'],
  ["invisible-characters", "_ = `a\u200b`", undefined],
  ["comment-period", "// F runs  \nfunc F() {}", "// F runs.  \nfunc F() {}"],
  ["comment-period", "// F runs these:\nfunc F() {}", undefined],
  ["comment-period", "// F writes\n// | uint32 value |\nfunc F() {}", undefined],
  ["comment-period", '// F is set by\n// go build "-ldflags=-X a.F=b"\nfunc F() {}', undefined],
  ["comment-period", '// F is a well-known "word"\nfunc F() {}', '// F is a well-known "word".\nfunc F() {}'],
])("the fix of %s for %j", async (id, code, after, options = {}) => {
  expect(await fixed(id, code, options)).toBe(after && fileOf(after));
});
