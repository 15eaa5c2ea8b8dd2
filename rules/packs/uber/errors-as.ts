import { isError, isInIsMethod } from "@/rules/go/errors";
import type { GoNode } from "@/rules/go/node";
import { implementsError } from "@/rules/go/types/predicates";
import { defineRule, using, type Visit } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

function report(value: GoNode, form: string, go: Visit<unknown, never>): void {
  if (!isError(value, go) || isInIsMethod(value)) return;
  go.expect(value, false, `find the error's type with errors.As, not with a type ${form}`, {
    words: { form },
  });
}

export default defineRule({
  id: "errors-as",
  severity: "design",
  peers: [
    {
      linter: "errorlint",
      message: "type {form} on error will fail on wrapped errors. Use errors.As to check for specific errors",
      lacks: "errors and error types that come from dependencies",
      settings: ["asserts"],
      follow: (settings) => (settings.asserts === false ? undefined : {}),
    },
  ],
  docs: {
    summary: "Find an error's type with `errors.As`, not with a type assertion or a type switch.",
    site: "An assertion of an error to an error type, a type switch on an error, or a call to `errors.As`.",
    why: "An assertion sees only the outermost error, so it stops matching as soon as any function on the way wraps it.",
    bad: `import "io/fs"

func isAboutPath(err error) bool {
	_, ok := err.(*fs.PathError)
	return ok
}`,
    good: `import (
	"errors"
	"io/fs"
)

func isAboutPath(err error) bool {
	var pathErr *fs.PathError
	return errors.As(err, &pathErr)
}`,
    source: uberGuide,
    notes:
      "An `Is` method is not checked, nor is an assertion to an interface that is no error, such as `interface{ Unwrap() error }`.",
  },
  visit: {
    call_expression: using(["errors"], (call, go) => {
      if (go.isCallTo(call, "errors", ["As", "AsType"])) go.expect(call, true, "");
    }),
    type_assertion_expression(assertion, go) {
      const value = assertion.child("operand")!;
      if (implementsError(go.typeOf(assertion.child("type")))) report(value, "assertion", go);
    },
    type_switch_statement(statement, go) {
      const value = statement.child("value");
      if (value) report(value, "switch", go);
    },
  },
});
