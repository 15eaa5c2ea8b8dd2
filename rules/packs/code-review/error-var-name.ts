import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { isExported, isTopLevel } from "@/rules/go/syntax";
import { implementsError } from "@/rules/go/types/predicates";
import { valueGivenTo } from "@/rules/go/writes";
import { flag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { codeReviewComments } from "@/rules/sources";

const MESSAGE = "error var {made} should have name of the form {prefix}Foo";

/** errname wants `err` as the first word and nowhere else, and excuses a name in one case. */
function suitsErrname(name: string): boolean {
  if (name === name.toLowerCase() || name === name.toUpperCase()) return true;
  return /^[eE]rr(?:\p{Lu}|$)/u.test(name) && !/.Err(?:\p{Lu}|$)/u.test(name);
}

function check(spec: GoNode, go: Visit<{ strict: boolean }, never>): void {
  if (!isTopLevel(spec)) return;
  for (const node of spec.childrenIn("name")) {
    const name = node.text;
    if (name === "_") continue;
    const value = valueGivenTo(node);
    const isMade = go.isCallTo(value, "errors", "New") || go.isCallTo(value, "fmt", "Errorf");
    const isHeld = go.options.strict && (isMade || implementsError(go.typeOf(node)));
    if (!isMade && !isHeld) continue;
    const prefix = isExported(name) ? "Err" : "err";
    const made = isMade && !name.startsWith(prefix) ? name : undefined;
    const held = isHeld && !suitsErrname(name) ? name : undefined;
    go.expect(node, !made && !held, `rename ${name} to the form ${prefix}Xxx`, {
      words: { made, held, prefix },
    });
  }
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
      lacks: "variables whose types come from dependencies",
      follow: () => ({ strict: true }),
    },
  ],
  options: z.strictObject({
    strict: flag(
      "Cover every package-level variable or constant that holds an error, and want `err` as a whole word.",
    ),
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
  visit: { var_spec: check, const_spec: check },
});
