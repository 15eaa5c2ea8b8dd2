import type { GoNode } from "@/rules/go/node";
import { parametersIn } from "@/rules/go/syntax";
import { type Visit, defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";
import { expectUsed, followAllowRegex, unusedOptions } from "./unused-names";

function check(func: GoNode, go: Visit<{ allow?: string }, never>): void {
  if (!func.child("body")) return;
  for (const { name } of parametersIn(func.child("parameters")))
    expectUsed(name, "remove it, or name it _", go);
}

export default defineRule({
  id: "unused-parameter",
  severity: "style",
  optIn: true,
  peers: [
    {
      linter: "revive",
      check: "unused-parameter",
      message: "parameter '{name}' seems to be unused, consider removing or renaming it {rename}",
      settings: ["arguments"],
      follow: followAllowRegex,
    },
  ],
  options: unusedOptions,
  docs: {
    summary: "Remove a parameter that is not used, or name it `_`.",
    site: "A named parameter of a function that has a body.",
    why: "An unused parameter may be a forgotten one, such as a context that was not passed on. `_` says that it is there only to fit a signature.",
    bad: "func area(width, height int) int { return width * width }",
    good: "func area(width, height int) int { return width * height }",
    source: reviveRules,
    notes:
      "Many teams keep such names in handlers and in methods of interfaces, as documentation, so the rule is opt-in.",
  },
  visit: { function_declaration: check, method_declaration: check, func_literal: check },
});
