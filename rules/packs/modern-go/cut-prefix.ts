import { singleAssignment } from "@/rules/go/changes";
import { freshName } from "@/rules/go/edits";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, stringValue } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { using, type Visit, defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { isSame } from "./choice";

/** "Prefix" or "Suffix" for a call such as `strings.TrimPrefix`, given its verb. */
function endOf(call: GoNode | undefined, verb: "Has" | "Trim" | "Cut", go: GoView): string | undefined {
  const member = call?.type === "call_expression" ? go.member(call.children[0]) : undefined;
  if (member?.path !== "strings" && member?.path !== "bytes") return undefined;
  return ["Prefix", "Suffix"].find((end) => member.name === verb + end);
}

function cutFor(call: GoNode, end: string): string {
  const [callee, list] = call.children;
  return `${callee?.children[0]?.text}.Cut${end}${list?.text}`;
}

/** `if strings.HasPrefix(s, p) { use(strings.TrimPrefix(s, p)) }` */
function checkTestThenTrim(statement: GoNode, test: GoNode, go: Visit<unknown, never>): void {
  const end = endOf(test, "Has", go);
  const first = statement.child("consequence")?.children[0];
  if (!end || !first) return;
  const tested = argumentsOf(test);
  const trim = go
    .all("call_expression", first)
    .find(
      (call) =>
        endOf(call, "Trim", go) === end && argumentsOf(call).every((node, at) => isSame(node, tested[at])),
    );
  if (!trim) return;
  go.expect(test, false, `test and trim in one call of Cut${end}`, {
    words: { calls: `Has${end} + Trim${end}`, end },
    fix() {
      // In a loop, a branch or a closure, the text may have changed since the test.
      const isImmediate =
        /^(?:(?:expression|assignment|return|send)_statement|(?:short_)?var_declaration)$/.test(first.type);
      if (!isImmediate || trim.parent === first || trim.closest("block") !== first.parent) return undefined;
      const rest = freshName(end === "Prefix" ? "after" : "before", statement, go);
      const found = freshName("found", statement, go);
      return {
        edits: [
          { from: test, text: `${rest}, ${found} := ${cutFor(test, end)}; ${found}` },
          { from: trim, text: rest },
        ],
      };
    },
  });
}

/** `if rest := strings.TrimPrefix(s, p); rest != s {` */
function checkTrimThenTest(statement: GoNode, initializer: GoNode, go: Visit<unknown, never>): void {
  const { target, value, declares } = singleAssignment(initializer) ?? {};
  const end = endOf(value, "Trim", go);
  const test = statement.child("condition")!;
  if (!end || !value || !target || !declares || operatorOf(test) !== "!=") return;
  const [text, affix] = argumentsOf(value);
  if (![target, text].every((node) => test.children.some((side) => isSame(side, node)))) return;
  go.expect(initializer, false, `call Cut${end}, which tells whether it cut`, {
    words: { calls: `Trim${end}`, end },
    fix() {
      // An empty affix is found, though the text stays as it was.
      if (!stringValue(affix) || isSame(target, text)) return undefined;
      const found = freshName("found", statement, go);
      const cut = `${target.text}, ${found} := ${cutFor(value, end)}; ${found}`;
      return { edits: [{ from: initializer, to: test, text: cut }] };
    },
  });
}

export default defineRule({
  id: "cut-prefix",
  severity: "style",
  go: "1.20",
  fixable: true,
  peers: [
    { linter: "modernize", check: "stringscutprefix", message: "{calls} can be simplified to Cut{end}" },
  ],
  docs: {
    summary: "Test for a prefix and remove it with one call of `strings.CutPrefix`.",
    site: "A call of `CutPrefix` or `CutSuffix`, and an `if` that does the same with `TrimPrefix` or `TrimSuffix`. `bytes` counts too.",
    why: "With two calls the prefix is written twice, and one day only one of them is changed.",
    bad: `import "strings"

func token(header string) string {
	if strings.HasPrefix(header, "Bearer ") {
		return strings.TrimPrefix(header, "Bearer ")
	}
	return ""
}`,
    good: `import "strings"

func token(header string) string {
	if rest, found := strings.CutPrefix(header, "Bearer "); found {
		return rest
	}
	return ""
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["strings", "bytes"], (call, go) => {
      if (endOf(call, "Cut", go)) go.expect(call, true, "");
    }),
    if_statement: using(["strings", "bytes"], (statement, go) => {
      const first = statement.children[0]!;
      if (first.field === "initializer") checkTrimThenTest(statement, first, go);
      else checkTestThenTrim(statement, first, go);
    }),
  },
});
