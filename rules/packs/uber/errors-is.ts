import * as z from "zod";
import { isError, isInIsMethod } from "@/rules/go/errors";
import { isLiteral } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { flag, listIn, settingsIn } from "@/rules/peers";
import { defineRule, using, type Visit } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";
import { type Allowance, isReturnedPlain } from "./plain-errors";

type Go = Visit<{ allowed: Allowance[]; anyEOF: boolean }, never>;

function allowancesIn(list: unknown, isPrefix: boolean): Allowance[] {
  return listIn(list)
    .map(settingsIn)
    .map(({ err = "", fun = "" }) => ({ err: String(err), fun: String(fun), isPrefix }));
}

function isAllowed(a: GoNode, b: GoNode, go: Go): boolean {
  if (!go.options.anyEOF && [a, b].some((side) => go.isMember(side, "io", "EOF"))) return true;
  return isReturnedPlain(a, b, go.options.allowed, go) || isReturnedPlain(b, a, go.options.allowed, go);
}

export default defineRule<never, Go["options"]>({
  id: "errors-is",
  severity: "design",
  peers: [
    {
      linter: "errorlint",
      message: "{problem} will fail on wrapped errors. Use errors.Is to check for {target}",
      lacks: "comparisons in which the types of both sides come from dependencies",
      settings: ["comparison", "allowed-errors", "allowed-errors-wildcard"],
      follow: (settings) =>
        settings.comparison === false
          ? undefined
          : {
              anyEOF: true,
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
    anyEOF: flag(
      "Also report `io.EOF`, unless it comes straight from one of the standard library's readers.",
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
      "An `Is` method is not checked. Nor is `io.EOF`, which readers must not wrap, or another error that the standard library promises to return unwrapped.",
  },
  visit: {
    call_expression: using(["errors"], (call, go) => {
      if (go.isCallTo(call, "errors", "Is")) go.expect(call, true, "");
    }),
    binary_expression(comparison, go) {
      const operator = comparison.child("operator")?.type;
      const [left, right] = comparison.children;
      if ((operator !== "==" && operator !== "!=") || !left || !right) return;
      if ([left, right].some((side) => side.type === "nil" || isLiteral(side))) return;
      if (!isError(right, go) && !isError(left, go)) return;
      if (isInIsMethod(comparison) || isAllowed(left, right, go)) return;
      go.expect(comparison, false, `compare the errors with errors.Is, not ${operator}`, {
        words: { problem: `comparing with ${operator}`, target: "a specific error" },
      });
    },
    expression_switch_statement(statement, go) {
      const value = statement.child("value");
      if (!value || !isError(value, go) || isInIsMethod(statement)) return;
      const clause = statement.children.find(
        ({ type, children }) =>
          type === "expression_case" &&
          children[0]!.children.some((error) => error.type !== "nil" && !isAllowed(value, error, go)),
      );
      if (!clause) return;
      go.expect(clause, false, "test each case with errors.Is, in a switch with no value", {
        words: { problem: "switch on an error", target: "specific errors" },
      });
    },
  },
});
