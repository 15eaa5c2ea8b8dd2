import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { type Details, type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

type Go = Visit<unknown, never>;

function removal(statement: GoNode, problem: string): Details {
  const { text } = statement.source;
  // Its line goes with it, unless it shares the line.
  const before = /\n[ \t]*$/.exec(
    text.slice(Math.max(0, statement.start - statement.column - 1), statement.start),
  );
  const start = statement.start - (before && text[statement.end] === "\n" ? before[0].length : 0);
  return { words: { problem }, fix: () => ({ edits: [{ from: { start, end: statement.end }, text: "" }] }) };
}

function checkFunction(func: GoNode, go: Go): void {
  const last = func.child("body")?.children.at(-1);
  if (!last || func.child("result")) return;
  if (last.type !== "return_statement") return go.expect(func.child("name")!, true, "");
  go.expect(
    last,
    false,
    "remove the return that ends the function",
    removal(last, "omit unnecessary return statement"),
  );
}

function checkSwitch(statement: GoNode, go: Go): void {
  const cases = statement.children.filter(({ field }) => !field);
  const [only] = cases;
  const values = only?.child("value")?.children ?? only?.childrenIn("type") ?? [];
  go.expect(statement, cases.length !== 1 || values.length > 1, "write a switch of one case as an if", {
    words: { problem: "switch with only one case can be replaced by an if-then" },
  });
  for (const clause of cases) {
    const last = statementsOf(clause).at(-1);
    if (last?.type !== "break_statement" || last.children.length > 0) continue;
    const problem = "omit unnecessary break at the end of case clause";
    go.expect(last, false, "remove the break: a case ends by itself", removal(last, problem));
  }
}

export default defineRule({
  id: "needless-statement",
  severity: "style",
  fixable: true,
  peers: [{ linter: "revive", check: "unnecessary-stmt", message: "{problem}" }],
  docs: {
    summary: "Leave out a last `return` or `break` that changes nothing, and a switch of one case.",
    site: "A declared function with no results, a switch, or a `break` that ends a case.",
    why: "Such a statement makes the reader look for the path that it cuts off. A `break` there is often meant for the loop around the switch, and does not leave it.",
    bad: `func greet() {
	println("hello")
	return
}`,
    good: `func greet() {
	println("hello")
}`,
    source: reviveRules,
  },
  visit: {
    function_declaration: checkFunction,
    method_declaration: checkFunction,
    expression_switch_statement: checkSwitch,
    type_switch_statement: checkSwitch,
  },
});
