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
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  skipBalanced: z
    .boolean()
    .default(true)
    .describe("Allow `else { if … }` where the first branch is a lone `if` too."),
});

type Options = z.infer<typeof options>;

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

export default defineChecks<Options>({
  id: "simple-branches",
  severity: "style",
  options,
  docs: {
    summary: "Use no more branching than the code needs.",
    site: "A `select` with one case, `switch true`, or an `else` that holds only an `if`.",
    why: "The larger form promises a choice, and the reader looks for one that is not there.",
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
  checks: [switchOnTrue, nestedElse, loneSelect, selectToSleep],
});
