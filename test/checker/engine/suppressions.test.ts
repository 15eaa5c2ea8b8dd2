import { expect, test } from "vitest";
import { checkTree, findingsIntroduced } from "@/checker/engine/check";
import { type Files, policyOf, treeOf } from "@/test/support/sources";
import { everyNode, trialRule } from "./trial-rule";

const check = (files: Files, policy = policyOf("mixed-caps")) => checkTree(treeOf(files), policy);
const checkCode = (code: string, policy?) => check({ "a.go": `package a\n\n${code}\n` }, policy);

test.each([
  ["var a_b int //idiometer:ignore mixed-caps wire format\nvar c_d int", [4]],
  ["var a_b int //idiometer:ignore gofmt another rule", [3]],
  ["//idiometer:ignore gofmt,mixed-caps both\nfunc a_b(c_d int) {\n}\n\nvar e_f int", [7]],
  ["//nolint\n\nvar a_b int", [5]],
  ["var a_b int //nolint:errcheck, revive // why", []],
  ["var a_b int // nolint", []],
  ["var a_b int /* size */ //nolint\nvar c_d int", [4]],
  ["var a_b int // nolinting is no directive", [3]],
  [
    "func f() {\n\t//lint:ignore var-naming why\n\tif a_b := 1; true {\n\t\tc_d := 1\n\t}\n\te_f := 1\n}",
    [8],
  ],
  ["var a_b int\n\n//lint:file-ignore mixed-caps why\n\nvar c_d int", []],
  ["var a_b int //revive:disable-line\nvar c_d int", [4]],
  ["//revive:disable\n\nvar a_b int\n\n//revive:enable:var-naming\n\nvar c_d int", [9]],
  ["//revive:disable:exported\nvar a_b int", [4]],
  ['var a_b = "//nolint"', [3]],
])("%j leaves lines %j", async (code, lines) => {
  const { findings } = await check({ "a.go": `package a\n\n${code}\n` });
  expect(findings.map(({ line }) => line)).toEqual(lines);
});

test("one above the package clause covers the file, and kept sites are counted apart too", async () => {
  const { rules } = await check({ "a.go": "//nolint:all\npackage a\n\nvar a_b int\n\nvar fine int\n" });
  expect(rules["mixed-caps"]).toEqual({ checked: 0, violations: 0, suppressed: 2 });
});

test.each([
  ["revive var-naming", "//nolint:golint", true],
  ["revive deep-exit", "//nolint:golint", false],
  ["staticcheck ST1003", "//nolint:staticcheck", true],
  ["staticcheck ST1003", "//nolint:stylecheck", true],
  ["staticcheck ST1003", "//nolint:gosimple", false],
  ["staticcheck S1007", "//nolint:gosimple", true],
  ["staticcheck ST1003", "//lint:ignore SA1019,ST1003 why", true],
  ["staticcheck ST1003", "//lint:ignore ST1* why", true],
  ["staticcheck ST1003", "//lint:ignore S* why", false],
  ["govet printf", "//nolint:vet", true],
  ["gosec G112", "// #nosec", true],
  ["gosec G112", "/* #nosec G101 G112 */", true],
  ["gosec G112", "//#nosec G101, G112 -- why", true],
  ["gosec G112", "//nolint:errcheck // #nosec G112", true],
  ["gosec G112", "//gosec:disable G112 -- why", true],
  ["gosec G112", "// #nosec G101 -- not G112", false],
  ["gosec G112", "// never write #nosec here", false],
  ["revive exported", "// #nosec", false],
])("for a rule whose second peer is %s, %s covers: %s", async (peer, comment, covers) => {
  const [linter, check] = peer.split(" ");
  const peers = [{ linter: "other" }, { linter, check }];
  const policy = policyOf(trialRule({ ...everyNode("call_expression"), peers }));
  const { findings } = await checkCode(
    `var a = f() ${comment}\n\n${comment}\nvar b = f()\n\nvar c = f()`,
    policy,
  );
  expect(findings.map(({ line }) => line)).toEqual(covers ? [8] : [3, 6, 8]);
});

test("#nosec covers the code that ends on its line", async () => {
  const policy = policyOf(trialRule({ ...everyNode("call_expression"), peers: [{ linter: "gosec" }] }));
  const { findings } = await checkCode("func e() {\n\tf()\n\tf(\n\t\t1,\n\t) // #nosec\n}", policy);
  expect(findings.map(({ line }) => line)).toEqual([4]);
});

test("a finding is suppressed where its peer reports it, if each such place is", async () => {
  const rule = trialRule(
    everyNode("function_declaration", (node) => ({ linterReportsAt: node.child("body").children })),
  );
  const code =
    "func a() {\n\tf() //nolint\n\tg() //nolint\n}\n\nfunc b() {\n\tf() //nolint\n\tg()\n}\n\nfunc c() {}";
  const { findings, suppressions } = await checkCode(code, policyOf(rule));
  expect(findings.map(({ line }) => line)).toEqual([8, 13]);
  expect(suppressions.map((each) => each.findings)).toEqual([1, 1, 0]);
});

test.each([
  [
    "//idiometer:ignore mixed-caps until=2001-03-31 wire format",
    {
      isOwn: true,
      rules: ["mixed-caps"],
      until: "2001-03-31",
      reason: "wire format",
      findings: 2,
      warnings: [],
    },
  ],
  ["//nolint:revive // wire format", { isOwn: false, reason: "wire format", findings: 2 }],
  ["//nolint //", { rules: ["mixed-caps"], reason: undefined, counts: true, findings: 2 }],
  ["//revive:disable-line:var-naming old name", { reason: "old name", findings: 2 }],
  ["//idiometer:ignore gofmt a rule that is off", { rules: [], findings: 0, warnings: [] }],
  [
    "//idiometer:ignore mixed-cap why",
    {
      unknown: ["mixed-cap"],
      findings: 0,
      warnings: [expect.stringContaining('Did you mean "mixed-caps"?')],
    },
  ],
  ["//idiometer:ignore", { findings: 0, warnings: [expect.stringContaining("names no rule")] }],
  [
    "//idiometer:ignore mixed-caps until=2027-02-30",
    {
      until: undefined,
      reason: undefined,
      findings: 2,
      warnings: [expect.stringContaining("is not a date")],
    },
  ],
])("%s is listed", async (text, expected) => {
  const { suppressions } = await checkCode(`var a_b, c_d int ${text}\n\nvar e int //nolint:errcheck`);
  expect(suppressions).toMatchObject([{ path: "a.go", line: 3, text, ...expected }, { rules: [] }]);
});

test.each([
  ["//nolint:errcheck, WrapCheck // why", ["errcheck", "wrapcheck"]],
  ["//nolint:ourplugin", ["ourplugin"]],
  ["/// nolint", ["all"]],
  ["//nolint:lll,all", ["all"]],
  ["//lint:ignore SA1019,U1000 why", ["staticcheck", "unused"]],
  ["//revive:disable-line:exported", ["revive"]],
  ["// #nosec G304", ["gosec"]],
  ["//nolint:errcheck // #nosec G104", ["errcheck", "gosec"]],
  ["//exhaustive:ignore", ["exhaustive"]],
  ["//idiometer:ignore gofmt why", ["idiometer"]],
])("%s is listed once, as written, for %j", async (text, linters) => {
  const { suppressions } = await checkCode(`var a int ${text}\n\n//revive:enable\nvar b int`);
  expect(suppressions).toMatchObject([{ line: 3, text, linters }]);
});

test.each([
  ["// A licence.\n\n//nolint\npackage a", 0],
  ["//nolint\n// Package a is a package.\npackage a", 0],
  ["//nolint\n\npackage a", 1],
  ["//nolint\n\n// Package a is a package.\npackage a", 1],
  ["//idiometer:ignore mixed-caps why\n\npackage a", 0],
])("%j leaves %i findings in its file", async (head, count) => {
  expect((await check({ "a.go": `${head}\n\nvar a_b int\n` })).findings).toHaveLength(count);
});

test("among many nested and overlapping suppressions, each covers exactly its own findings", async () => {
  const functions = Array.from({ length: 200 }, (_, n) => {
    const [above, trailing] = [n % 3 ? "" : "//nolint\n", n % 2 ? "" : " //nolint"];
    return `${above}func f${n}() {\n\ta_b := 1${trailing}\n\tc_d := 1\n}`;
  });
  const { findings, suppressions } = await checkCode(functions.join("\n\n"));
  const expected = functions.flatMap((_, n) => [...(n % 3 ? [] : [2]), ...(n % 2 ? [] : [1])]);
  expect(suppressions.map((each) => each.findings)).toEqual(expected);
  expect(findings).toHaveLength(functions.flatMap((_, n) => (n % 3 ? (n % 2 ? [1, 1] : [1]) : [])).length);
});

const inFunction = (body, above = "") => `${above}func f() {\n\t${body}\n}`;

test.each([
  ["new", inFunction("a()"), inFunction("a() //nolint:errcheck"), [[4, undefined]]],
  [
    "new, above its twin",
    inFunction("a() //nolint:errcheck"),
    inFunction("b() //nolint:errcheck\n\ta() //nolint:errcheck"),
    [[4, undefined]],
  ],
  [
    "for another linter",
    inFunction("a() //nolint:lll"),
    inFunction("a() //nolint:lll,gosec"),
    [[4, "//nolint:lll"]],
  ],
  ["for all linters", inFunction("a() //nolint:lll"), inFunction("a() //nolint:all"), [[4, "//nolint:lll"]]],
  ["for all checks", inFunction("a() // #nosec G101"), inFunction("a() // #nosec"), [[4, "// #nosec G101"]]],
  [
    "on the function",
    inFunction("a() //nolint:lll"),
    inFunction("a()", "//nolint:lll\n"),
    [[3, "//nolint:lll"]],
  ],
  [
    "never enabled again",
    "//revive:disable\nvar a int\n\n//revive:enable\nvar b int",
    "//revive:disable\nvar a int\n\nvar b int",
    [[3, "//revive:disable"]],
  ],
  ["above its line", inFunction("a() //nolint:lll"), inFunction("//nolint:lll\n\ta()"), []],
  ["over code that grew", inFunction("//nolint:lll\n\ta()"), inFunction("//nolint:lll\n\ta(\n1,\n)"), []],
  ["narrower, on edited code", inFunction("a() //nolint"), inFunction("b() //nolint:lll"), []],
  ["for one check", inFunction("a() //nolint:gosec"), inFunction("a() // #nosec G101"), []],
  ["explained", inFunction("a() //nolint:lll"), inFunction("a() //nolint:lll // a link"), []],
  [
    "under the linter's new name",
    inFunction("a() //nolint:stylecheck"),
    inFunction("a() //nolint:staticcheck"),
    [],
  ],
])("a suppression that is %s", async (_, before, after, expected) => {
  const [base, head] = [before, after].map((code) => treeOf({ "a.go": `package a\n\n${code}\n` }));
  const { newSuppressions } = await findingsIntroduced(base, head, policyOf("mixed-caps"));
  expect(newSuppressions.map(({ line, was }) => [line, was])).toEqual(expected);
});

test("a suppression that moves with its code to another function and file is not new", async () => {
  const call = "a() //nolint:errcheck";
  const base = treeOf({ "a.go": `package a\n\n${inFunction(call)}\n` });
  const head = treeOf({
    "a.go": `package a\n\n${inFunction("g()")}\n`,
    "b.go": `package a\n\nfunc g() {\n\t${call}\n}\n`,
  });
  expect((await findingsIntroduced(base, head, policyOf("mixed-caps"))).newSuppressions).toEqual([]);
});

test("where a reason is required, a suppression without one does not count", async () => {
  const code = `var a_a int //nolint
var a_b int //nolint:revive // wire format
var a_c int //idiometer:ignore mixed-caps until=2027-03-31
//revive:disable old names
var a_d int
//revive:enable
var a_e int`;
  const policy = { ...policyOf("mixed-caps"), suppressions: { reason: "required" } };
  const { findings, suppressions } = await checkCode(code, policy);
  expect(findings.map(({ line }) => line)).toEqual([3, 5, 9]);
  expect(suppressions.map(({ counts }) => counts)).toEqual([false, true, false, true]);
});
