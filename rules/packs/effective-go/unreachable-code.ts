import * as z from "zod";
import { isEndless, nextSibling, targetOf } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { flag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

const options = z.strictObject({
  revive: flag(
    "Also report, as revive does, the statement that leaves: `os.Exit`, `log.Fatal` and `t.Fatal` too.",
  ),
});

type Options = z.infer<typeof options>;

function statementAfter(statement: GoNode): GoNode | undefined {
  if (statement.parent?.type === "labeled_statement") return statementAfter(statement.parent);
  let next = nextSibling(statement);
  while (next?.type === "empty_statement") next = nextSibling(next);
  return next;
}

const EXITING = /^(?:os\.Exit|log\.(?:Fatal|Panic)(?:f|ln)?|[tbf]\.(?:Fatalf?|FailNow))$/;

/** Whether control never passes from a statement to the one after it. */
function neverFinishes(statement: GoNode | undefined, go: GoView): boolean {
  if (!statement) return false;
  const { type, children } = statement;
  const isLeftByBreak = (): boolean =>
    go.all("break_statement", statement).some((jump) => targetOf(jump, go) === statement);
  const ends = (body: GoNode): boolean => neverFinishes(statementsOf(body).at(-1), go);
  switch (type) {
    case "expression_statement":
      return go.isBuiltin(children[0]?.child("function"), "panic");
    case "block":
      return ends(statement);
    case "labeled_statement":
      return neverFinishes(children[1], go);
    case "if_statement":
      return neverFinishes(statement.child("alternative"), go) && ends(statement.child("consequence")!);
    case "for_statement":
      return isEndless(statement) && children[0]?.type !== "true" && !isLeftByBreak();
    case "expression_switch_statement":
    case "type_switch_statement":
    case "select_statement": {
      const cases = children.filter((child) => child.type.endsWith("_case"));
      const isComplete = type === "select_statement" || cases.some((each) => each.type === "default_case");
      return isComplete && cases.every(ends) && !isLeftByBreak();
    }
    default:
      return /^(?:return|goto|break|continue|fallthrough)_statement$/.test(type);
  }
}

function checkCompound(statement: GoNode, go: Visit<Options, never>): void {
  const next = statement.field || !neverFinishes(statement, go) ? undefined : statementAfter(statement);
  if (next && next.type !== "labeled_statement")
    go.expect(next, false, "this never runs, as the statement above never finishes: delete it", {
      words: { at: "next" },
    });
}

function check(jump: GoNode, go: Visit<Options, never>): void {
  const next = statementAfter(jump);
  if (!next || next.type === "labeled_statement") return go.expect(jump, true, "");
  const keyword = jump.type === "expression_statement" ? "panic" : jump.type.replace("_statement", "");
  const details = { words: { at: "next" }, linterReportsAt: [jump] };
  go.expect(next, false, `this never runs: delete it, or move it above the ${keyword}`, details);
}

function leavesEarly(statement: GoNode): boolean {
  const next = nextSibling(statement);
  if (!next || next.type === "labeled_statement") return false;
  if (/^(?:return|goto|break|continue)_statement$/.test(statement.type)) return true;
  // The compiler does not know that such a call ends the function, and asks for the return.
  const callee =
    statement.type === "expression_statement" ? statement.children[0]?.child("function") : undefined;
  return EXITING.test(callee?.text ?? "") && next.type !== "return_statement";
}

export default defineRule<never, Options>({
  id: "unreachable-code",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "unreachable",
      message: "unreachable code",
      when: ({ at }) => at === "next",
    },
    {
      linter: "revive",
      check: "unreachable-code",
      message: "unreachable code after this statement",
      when: ({ at }) => at === "exit",
      follow: () => ({ revive: true }),
    },
  ],
  options,
  docs: {
    summary: "Leave no statement after a `return`, `panic`, `goto`, `break` or `continue`.",
    site: "One of those five. The finding points at the statement that cannot run.",
    why: "Code that cannot run misleads its reader, and is often a clean-up or a check that its author believes is happening.",
    bad: `func finish(done func()) int {
	return 0
	done()
}`,
    good: `func finish(done func()) int {
	done()
	return 0
}`,
    source: effectiveGo,
    notes:
      "A labelled statement may follow, as a `goto` can reach it. Code after an endless loop, or after an `if`, `switch` or `select` whose branches all leave, is reported too.",
  },
  visit: {
    block(block, go) {
      const exit = go.options.revive && block.children.find(leavesEarly);
      if (exit)
        go.expect(exit, false, "nothing after this runs: delete the rest of the block", {
          words: { at: "exit" },
        });
    },
    if_statement: checkCompound,
    for_statement: checkCompound,
    expression_switch_statement: checkCompound,
    type_switch_statement: checkCompound,
    select_statement: checkCompound,
    return_statement: check,
    goto_statement: check,
    break_statement: check,
    continue_statement: check,
    expression_statement(statement, go) {
      const callee = statement.children[0]?.child("function");
      if (callee?.type === "identifier" && go.isBuiltin(callee, "panic")) check(statement, go);
    },
  },
});
