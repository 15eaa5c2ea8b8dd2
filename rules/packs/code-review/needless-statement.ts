import { isInDeclaredFunction } from "@/rules/check-table";
import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { type Details, type MessageArguments, type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

type Go = Visit<unknown, never>;

function removal(statement: GoNode, words: MessageArguments): Details {
  const { text } = statement.source;
  // Its line goes with it, unless it shares the line.
  const before = /\n[ \t]*$/.exec(
    text.slice(Math.max(0, statement.start - statement.column - 1), statement.start),
  );
  const start = statement.start - (before && text[statement.end] === "\n" ? before[0].length : 0);
  return { words, fix: () => ({ edits: [{ from: { start, end: statement.end }, text: "" }] }) };
}

function checkFunction(func: GoNode, go: Go): void {
  const last = func.child("body")?.children.at(-1);
  if (!last || func.child("result")) return;
  const name = func.child("name");
  if (last.type !== "return_statement") return name && go.expect(name, true, "");
  const words = { problem: name && "omit unnecessary return statement", jump: "return" };
  go.expect(last, false, "remove the return that ends the function", removal(last, words));
}

function hasBreak(clause: GoNode): boolean {
  let found = false;
  clause.walk(({ type }) => {
    found ||= type === "break_statement";
    return !/^(?:for|select|expression_switch)_statement$/.test(type);
  });
  return found;
}

/** What gocritic says of the only case of a switch. */
function loneCaseMessage(clause: GoNode): string | undefined {
  if (hasBreak(clause) || !isInDeclaredFunction(clause)) return undefined;
  return clause.type === "default_case"
    ? "found switch with default case only"
    : "should rewrite switch statement to if statement";
}

function checkSwitch(statement: GoNode, go: Go): void {
  const cases = statement.children.filter(({ field }) => !field);
  const [only] = cases;
  const values = only?.child("value")?.children ?? only?.childrenIn("type") ?? [];
  const isLone = cases.length === 1 && values.length <= 1;
  go.expect(statement, !isLone, "write a switch of one case as an if", {
    words: {
      problem: "switch with only one case can be replaced by an if-then",
      loneCase: isLone ? loneCaseMessage(only!) : undefined,
    },
  });
  for (const clause of cases) {
    const statements = statementsOf(clause);
    const last = statements.at(-1);
    if (last?.type !== "break_statement" || last.children.length > 0) continue;
    const problem = "omit unnecessary break at the end of case clause";
    const words = { problem, jump: statements.length > 1 ? "break" : undefined };
    go.expect(last, false, "remove the break: a case ends by itself", removal(last, words));
  }
}

export default defineRule({
  id: "needless-statement",
  severity: "style",
  fixable: true,
  peers: [
    { linter: "revive", check: "unnecessary-stmt", message: "{problem}" },
    { linter: "staticcheck", check: "S1023", message: "redundant {jump} statement", narrow: true },
    { linter: "gocritic", check: "singleCaseSwitch", message: "{loneCase}", narrow: true },
  ],
  docs: {
    summary: "Leave out a last `return` or `break` that changes nothing, and a switch of one case.",
    site: "A declared function with no results, a switch, a `break` that ends a case, or a `return` that ends a function literal.",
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
    func_literal: checkFunction,
    expression_switch_statement: checkSwitch,
    type_switch_statement: checkSwitch,
  },
});
