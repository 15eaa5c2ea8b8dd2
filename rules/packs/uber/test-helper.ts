import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, methodCall } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import type { GoView } from "@/rules/go/view";
import { flag, settingsIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

const KINDS = [
  { type: "*testing.T", name: "t", prefix: "Test", setting: "test" },
  { type: "*testing.B", name: "b", prefix: "Benchmark", setting: "benchmark" },
  { type: "*testing.F", name: "f", prefix: "Fuzz", setting: "fuzz" },
  { type: "testing.TB", name: "tb", prefix: undefined, setting: "tb" },
];
const CHECKS = KINDS.flatMap(({ name }) => [`${name}_begin`, `${name}_first`, `${name}_name`]);

type Problem = [advice: string, problem: string];
/** A helper's problems wait for the package, which may only run it as a subtest. */
type Data = { helper: string; problems: Problem[] } | { runs: string[]; calls: string[] };

interface Options {
  checks: string[];
  literals: boolean;
}

const lastName = (node: GoNode | undefined): string => (node?.child("field") ?? node)?.text ?? "";

function isSubtest(node: GoNode, go: GoView): boolean {
  const call = node.parent?.type === "argument_list" ? node.parent.parent : undefined;
  return /^(?:Run|Fuzz)$/.test(methodCall(call)?.name ?? "") || go.isCallTo(call, "testing/synctest", "Test");
}

/** Undefined if the function is no helper. */
function problemsOf(func: GoNode, go: Visit<Options, Data>): Problem[] | undefined {
  const parameters = func.child("parameters")?.children ?? [];
  if (!func.child("parameters")?.text.match(/\b(?:[TBF]|TB)\b/)) return undefined;
  const types = parameters.map((parameter) => formatType(go.typeOf(parameter.child("type"))));
  const own = func.child("name")?.text ?? "";
  const kind = KINDS.find(({ type, prefix }) => types.includes(type) && !(prefix && own.startsWith(prefix)));
  if (!kind) return undefined;
  const { type, name } = kind;
  const at = types.indexOf(type);
  const given = parameters[at]!.child("name")?.text.replace(/^_$/, "");
  const first = func.child("body")?.children[0]?.children[0];
  const problems: Record<string, Problem | false> = {
    first: at > (types[0] === "context.Context" ? 1 : 0) && [
      `make the ${type} the first parameter`,
      `parameter ${type} should be the first or after context.Context`,
    ],
    name: !!given &&
      given !== name && [`name the ${type} ${name}`, `parameter ${type} should have name ${name}`],
    begin: !!given &&
      methodCall(first)?.name !== "Helper" && [
        `start the helper with ${given}.Helper()`,
        `test helper function should start from ${name}.Helper()`,
      ],
  };
  return Object.entries(problems).flatMap(([check, problem]) =>
    problem && go.options.checks.includes(`${name}_${check}`) ? [problem] : [],
  );
}

function checkDeclared(func: GoNode, go: Visit<Options, Data>): void {
  const problems = go.mayUse("testing") && func.child("body") ? problemsOf(func, go) : undefined;
  const name = func.child("name")!;
  if (problems?.length === 0) go.expect(name, true, "");
  else if (problems) go.fact(name, { helper: name.text, problems });
}

function checkLiteral(func: GoNode, go: Visit<Options, Data>): void {
  if (!go.options.literals || !go.mayUse("testing") || isSubtest(func, go)) return;
  // A function that returns a subtest is taken to be called for `t.Run`.
  const isBuilt = /^func\((?:\w+ )?\*testing\.[TB]\)$/.test(
    enclosingFunction(func)?.child("result")?.text ?? "",
  );
  const problems =
    isBuilt && func.parent?.parent?.type === "return_statement" ? undefined : problemsOf(func, go);
  if (problems?.length === 0) go.expect(func, true, "");
  for (const [advice, problem] of problems ?? []) go.expect(func, false, advice, { words: { problem } });
}

function leaveUses(root: GoNode, go: Visit<Options, Data>): void {
  if (!go.mayUse("testing")) return;
  const runs = new Set<string>();
  const calls = new Set<string>();
  for (const call of go.all("call_expression")) {
    const values = argumentsOf(call);
    const last = values.at(-1);
    if (last && last.type !== "func_literal" && isSubtest(last, go)) runs.add(lastName(last));
    // What can be a subtest takes one argument.
    else if (values.length === 1 && /^[tb]$/.test(last!.text)) calls.add(lastName(call.children[0]));
  }
  if (runs.size + calls.size > 0) go.fact(root, { runs: [...runs], calls: [...calls] });
}

export default defineRule<Data, Options>({
  id: "test-helper",
  severity: "style",
  peers: [
    {
      linter: "thelper",
      message: "{problem}",
      settings: KINDS.map(({ setting }) => setting),
      follow: (settings) => ({
        literals: true,
        checks: KINDS.flatMap(({ name, setting }) =>
          ["begin", "first", "name"]
            .filter((check) => settingsIn(settings[setting])[check] !== false)
            .map((check) => `${name}_${check}`),
        ),
      }),
    },
  ],
  options: z.strictObject({
    checks: z
      .array(z.enum(CHECKS))
      .default(CHECKS.filter((check) => check.endsWith("_begin")))
      .describe(
        "For `t`, `b`, `f` and `tb`: the helper begins with `Helper()`, takes it first, and names it so.",
      ),
    literals: flag("Also check function literals that are not given to `Run`."),
  }),
  docs: {
    summary: "Start a test helper with `t.Helper()`.",
    site: "A declared function that takes a `*testing.T`, `B` or `F` or a `testing.TB`, and is neither a test nor only a subtest.",
    why: "A failure is then reported at the line of the test that called the helper, and not at one line that all tests share.",
    bad: `import "testing"

func wantEmpty(t *testing.T, s string) {
	if s != "" {
		t.Errorf("got %q", s)
	}
}`,
    good: `import "testing"

func wantEmpty(t *testing.T, s string) {
	t.Helper()
	if s != "" {
		t.Errorf("got %q", s)
	}
}`,
    source: uberGuide,
  },
  visit: {
    function_declaration: checkDeclared,
    method_declaration: checkDeclared,
    func_literal: checkLiteral,
    source_file: leaveUses,
  },
  judgePackage({ facts }, judge) {
    const runs = new Set(facts.flatMap(({ data }) => ("runs" in data ? data.runs : [])));
    for (const { data } of facts) if ("calls" in data) for (const name of data.calls) runs.delete(name);
    for (const fact of facts) {
      if (!("helper" in fact.data) || runs.has(fact.data.helper)) continue;
      for (const [advice, problem] of fact.data.problems)
        judge.expect(fact, false, advice, { words: { problem } });
    }
  },
});
