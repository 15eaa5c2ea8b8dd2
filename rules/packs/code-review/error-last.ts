import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { parametersIn } from "@/rules/go/syntax";
import { flag } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

function check(func: GoNode, go: Visit<{ beforeBool: boolean }, never>): void {
  const list = func.child("result");
  if (list?.type !== "parameter_list") return;
  const results = parametersIn(list).map(({ type }) => type);
  const error = results.findLast(({ text }) => text === "error");
  if (!error || results.length < 2) return;
  const isBeforeBool = results.at(-2) === error && results.at(-1)?.text === "bool";
  if (results.at(-1) === error || (isBeforeBool && !go.options.beforeBool)) return go.expect(error, true, "");
  go.expect(error, false, "make the error the last result", {
    words: {
      form: func.type === "func_literal" ? "literal" : "declaration",
      after: isBeforeBool ? "bool" : "more",
    },
    linterReportsAt: [func.child("name") ?? error],
  });
}

export default defineRule({
  id: "error-last",
  severity: "design",
  peers: [
    {
      linter: "staticcheck",
      check: "ST1008",
      message: "error should be returned as the last argument",
      when: ({ after }) => after !== "bool",
    },
    {
      linter: "revive",
      check: "error-return",
      message: "error should be the last type when returning multiple items",
      when: ({ form }) => form === "declaration",
      follow: () => ({ beforeBool: true }),
    },
  ],
  options: z.strictObject({ beforeBool: flag("Also report an error that only a last `bool` follows.") }),
  docs: {
    summary: "Return the error last.",
    site: "A function with several results, one of them an `error`.",
    why: "Every caller writes `v, err :=`. Another order is easy to assign the wrong way round, and to overlook.",
    bad: "func load(name string) (error, []byte) { return nil, nil }",
    good: "func load(name string) ([]byte, error) { return nil, nil }",
    source: codeReviewComments,
    notes: "`(error, bool)` complies: there the error is the value that was looked up.",
  },
  visit: { function_declaration: check, method_declaration: check, func_literal: check },
});
