import * as z from "zod";
import { isErrorValue, isInIsMethod } from "@/rules/go/error-values";
import type { GoNode } from "@/rules/go/node";
import { isBasicType, isLiteral, writtenType } from "@/rules/go/written-type";
import { listIn, settingsIn } from "@/rules/peers";
import { using, type Visit, defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";
import { type Allowance, isReturnedPlain } from "./plain-errors";

type Go = Visit<{ allowed: Allowance[] }, never>;

function allowancesIn(list: unknown, isPrefix: boolean): Allowance[] {
  return listIn(list)
    .map(settingsIn)
    .map(({ err = "", fun = "" }) => ({ err: String(err), fun: String(fun), isPrefix }));
}

const cannotBeError = (node: GoNode): boolean =>
  ["nil", "true", "false"].includes(node.type) || isLiteral(node);

/** A field named `err` may be a test's flag or text, and `ErrBusy` may be one value of a field such as `Code`. */
function comparesErrors(error: GoNode, other: GoNode, go: Go): boolean {
  if (!isErrorValue(error, go) || isBasicType(writtenType(other, go))) return false;
  const isField = (node: GoNode): boolean => node.type === "selector_expression" && !go.member(node);
  const isErrno = /^E[A-Z]/.test(go.member(other)?.name ?? "");
  if (isField(error)) return isErrno || (isErrorValue(other, go) && !isField(other));
  return go.declarationOf(error) !== undefined || !isField(other) || /err\w*$/i.test(other.text);
}

function isAllowed(a: GoNode, b: GoNode, go: Go): boolean {
  return isReturnedPlain(a, b, go.options.allowed, go) || isReturnedPlain(b, a, go.options.allowed, go);
}

export default defineRule<never, Go["options"]>({
  id: "errors-is",
  severity: "bug",
  peers: [
    {
      linter: "errorlint",
      message: "{problem} will fail on wrapped errors. Use errors.Is to check for {target}",
      lacks:
        "a value that neither its declaration nor its name shows to be an error, and `io.EOF` from any method that is named like a standard reader's",
      settings: ["comparison", "allowed-errors", "allowed-errors-wildcard"],
      follow: (settings) =>
        settings.comparison === false
          ? undefined
          : {
              allowed: [
                ...allowancesIn(settings["allowed-errors"], false),
                ...allowancesIn(settings["allowed-errors-wildcard"], true),
              ],
            },
    },
  ],
  options: z.strictObject({
    allowed: z
      .array(z.strictObject({ err: z.string(), fun: z.string(), isPrefix: z.boolean().optional() }))
      .default([])
      .describe(
        "More errors that a function returns unwrapped, such as `{ err: io.EOF, fun: example.com/wire.Next }`.",
      ),
  }),
  docs: {
    summary: "Compare errors with `errors.Is`, not with `==` or a switch.",
    site: "A comparison of an error with anything but `nil`, a switch on one, or a call to `errors.Is`.",
    why: "`==` stops matching, with no sign from the compiler, as soon as any function on the way wraps the error.",
    bad: `import "io/fs"

func isMissing(err error) bool { return err == fs.ErrNotExist }`,
    good: `import (
	"errors"
	"io/fs"
)

func isMissing(err error) bool { return errors.Is(err, fs.ErrNotExist) }`,
    source: uberGuide,
    notes:
      "An error is known by its declared type or, failing that, by a name such as `err` or `ErrClosed`. An `Is` method is no site. Nor is an error that the standard library promises not to wrap, such as `io.EOF` from any `Read`.",
  },
  visit: {
    call_expression: using(["errors"], (call, go) => {
      if (go.isCallTo(call, "errors", "Is")) go.expect(call, true, "");
    }),
    binary_expression(comparison, go) {
      const operator = comparison.child("operator")?.type;
      const [left, right] = comparison.children;
      if ((operator !== "==" && operator !== "!=") || !left || !right) return;
      if (cannotBeError(right) || cannotBeError(left)) return;
      if (!comparesErrors(left, right, go) && !comparesErrors(right, left, go)) return;
      if (isInIsMethod(comparison) || isAllowed(left, right, go)) return;
      go.expect(comparison, false, `compare the errors with errors.Is, not ${operator}`, {
        words: { problem: `comparing with ${operator}`, target: "a specific error" },
      });
    },
    expression_switch_statement(statement, go) {
      const value = statement.child("value");
      if (!value || !isErrorValue(value, go) || isInIsMethod(statement)) return;
      const clause = statement.children.find(
        ({ type, children }) =>
          type === "expression_case" &&
          children[0]!.children.some((error) => !cannotBeError(error) && !isAllowed(value, error, go)),
      );
      if (!clause) return;
      go.expect(clause, false, "test each case with errors.Is, in a switch with no value", {
        words: { problem: "switch on an error", target: "specific errors" },
      });
    },
  },
});
