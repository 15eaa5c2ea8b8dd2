import * as z from "zod";
import { isSentinel } from "@/rules/go/error-values";
import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { valueGivenTo } from "@/rules/go/writes";
import { typeOfName } from "@/rules/go/written-type";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const MESSAGE = "error var {made} should have name of the form {prefix}Foo";

function holdsError(name: GoNode, go: GoView): boolean {
  const value = valueGivenTo(name);
  const type = typeOfName(name, go);
  return type ? /^error$|Error$/.test(type) : value !== undefined && isSentinel(value, go);
}

/** errname wants `err` as the first word and nowhere else, and excuses a name in one case. */
function suitsErrname(name: string): boolean {
  if (name === name.toLowerCase() || name === name.toUpperCase()) return true;
  return /^[eE]rr(?:\p{Lu}|$)/u.test(name) && !/.Err(?:\p{Lu}|$)/u.test(name);
}

export default defineRule({
  id: "error-var-name",
  severity: "style",
  peers: [
    { linter: "revive", check: "error-naming", message: MESSAGE },
    { linter: "staticcheck", check: "ST1012", message: MESSAGE },
    {
      linter: "errname",
      message: "the sentinel error name `{held}` should conform to the `{prefix}Xxx` format",
      lacks: "a variable whose declaration does not show that it is an error",
      follow: () => ({ strict: true }),
    },
  ],
  options: z.strictObject({
    strict: flag("Cover every package-level variable that holds an error, and want `err` as a whole word."),
  }),
  docs: {
    summary: "Start the name of a package-level error with `Err` or `err`.",
    site: "A package-level variable made by `errors.New` or `fmt.Errorf`.",
    why: "Callers find the errors that they can test for side by side in the package's documentation, and know one when they read it.",
    bad: `import "errors"

var NotFound = errors.New("not found")`,
    good: `import "errors"

var ErrNotFound = errors.New("not found")`,
    source: codeReviewComments,
  },
  visit: {
    var_spec(spec, go) {
      if (!isTopLevel(spec)) return;
      for (const node of spec.childrenIn("name")) {
        const name = node.text;
        const value = valueGivenTo(node);
        const isMade = go.isCallTo(value, "errors", "New") || go.isCallTo(value, "fmt", "Errorf");
        const isHeld = go.options.strict && (isMade || holdsError(node, go));
        if (name === "_" || !(isMade || isHeld)) continue;
        const prefix = isExported(name) ? "Err" : "err";
        const made = isMade && !name.startsWith(prefix) ? name : undefined;
        const held = isHeld && !suitsErrname(name) ? name : undefined;
        go.expect(node, !made && !held, `rename ${name} to the form ${prefix}Xxx`, {
          words: { made, held, prefix },
        });
      }
    },
  },
});
