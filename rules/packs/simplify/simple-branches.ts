import * as z from "zod";
import {
  type Check,
  defineChecks,
  gocritic,
  isInDeclaredFunction,
  staticcheck,
  withSetting,
} from "@/rules/check-table";
import { casesOf } from "@/rules/go/forms";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS, statementsOf } from "@/rules/go/syntax";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  skipBalanced: z
    .boolean()
    .default(true)
    .describe("Allow `else { if … }` where the first branch is a lone `if` too."),
});

type Options = z.infer<typeof options>;

function hasBreak(clause: GoNode): boolean {
  let found = false;
  clause.walk(({ type }) => {
    found ||= type === "break_statement";
    return !/^(?:for|select|expression_switch)_statement$/.test(type);
  });
  return found;
}

const loneCase: Check<Options> = {
  peers: [
    {
      ...gocritic("singleCaseSwitch", "should rewrite switch statement to if statement"),
      when: ({ kind }) => kind === "case",
    },
    {
      ...gocritic("singleCaseSwitch", "found switch with default case only"),
      when: ({ kind }) => kind === "default",
    },
  ],
  on: ["expression_switch_statement", "type_switch_statement"],
  find({ node }) {
    const [clause, other] = casesOf(node);
    if (!clause || other || hasBreak(clause) || !isInDeclaredFunction(node)) return undefined;
    if (clause.type === "default_case")
      return { advice: "remove the switch, which has only a default", words: { kind: "default" } };
    const values = clause.child("value")?.children ?? clause.childrenIn("type");
    return values.length === 1
      ? { advice: "write this one case as an if", words: { kind: "case" } }
      : undefined;
  },
};

const switchOnTrue: Check<Options> = {
  peers: [gocritic("switchTrue", "replace 'switch {start}true {}' with 'switch {start}{}'")],
  on: ["expression_switch_statement"],
  find({ node }) {
    if (node.child("value")?.type !== "true") return undefined;
    const initializer = node.child("initializer");
    return { advice: "leave out true", words: { start: initializer ? `${initializer.text}; ` : "" } };
  },
};

function loneIf(block: GoNode | undefined): GoNode | undefined {
  const [first, second] = block?.type === "block" ? block.children : [];
  return first?.type === "if_statement" && !second ? first : undefined;
}

const nestedElse: Check<Options> = {
  peers: [
    withSetting(gocritic("elseif", "can replace 'else {if cond {}}' with 'else if cond {}'"), "skipBalanced"),
  ],
  on: ["if_statement"],
  find({ node }, go) {
    const inner = loneIf(node.child("alternative"));
    if (!inner || inner.child("alternative") || inner.child("initializer")) return undefined;
    if ((go.options.skipBalanced && loneIf(node.child("consequence"))) || !isInDeclaredFunction(node))
      return undefined;
    return { at: inner.parent, advice: "join the else and its if into else if" };
  },
};

const loneSelect: Check<Options> = {
  peers: [staticcheck("S1000", "should use {better}")],
  on: ["select_statement"],
  find({ node }) {
    const [clause, other] = casesOf(node);
    if (!clause || other) return undefined;
    const loop = node.parent!.parent!;
    const isWholeLoop =
      loop.type === "for_statement" && loop.children.length === 1 && node.parent!.children.length === 1;
    if (isWholeLoop && clause.child("communication")?.type === "receive_statement") {
      const better = "for range instead of for { select {} }";
      return { at: loop, advice: "range over the channel", words: { better } };
    }
    const better = "a simple channel send/receive instead of select with a single case";
    return { advice: "remove the select, which has nothing to choose from", words: { better } };
  },
};

const selectToSleep: Check<Options> = {
  peers: [staticcheck("S1037", "should use time.Sleep instead of elaborate way of sleeping")],
  patterns: ["select { case <-time.After($X): $$$ }"],
  find: () => ({ advice: "call time.Sleep" }),
};

const lastJump: Check<Options> = {
  peers: [staticcheck("S1023", "redundant {jump} statement")],
  on: ["break_statement", "return_statement"],
  find({ node }) {
    const body = node.parent!;
    const owner = body.parent!;
    if (node.children.length > 0 || body.children.at(-1) !== node) return undefined;
    const isNeedless =
      node.type === "return_statement"
        ? FUNCTIONS.includes(owner.type) && !owner.child("result")
        : owner.type.endsWith("switch_statement") && statementsOf(body).length > 1;
    return isNeedless ? { advice: `remove this last ${node.text}`, words: { jump: node.text } } : undefined;
  },
};

export default defineChecks<Options>({
  id: "simple-branches",
  severity: "style",
  options,
  docs: {
    summary: "Use no more branching than the code needs.",
    site: "A `switch` or `select` with one case, `switch true`, an `else` that holds only an `if`, or a `break` or `return` where the code ends anyway.",
    why: "The larger form promises a choice or an early exit, and the reader looks for one that is not there.",
    bad: `func wait(done chan bool) {
	select {
	case <-done:
	}
}`,
    good: `func wait(done chan bool) {
	<-done
}`,
    source: commonLinters,
  },
  checks: [loneCase, switchOnTrue, nestedElse, loneSelect, selectToSleep, lastJump],
});
