import * as z from "zod";
import { directivesIn } from "@/rules/go/format-string";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, stringValue } from "@/rules/go/syntax";
import { implementsError } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";
import { flag } from "@/rules/peers";
import { defineRule, using } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

const NOT_WRAPPED = "non-wrapping format verb for fmt.Errorf. Use `%w` to format errors";

/** The errors that a format prints, each with its verb. */
function errorsPrinted(
  format: string,
  values: readonly GoNode[],
  go: GoView,
): { value: GoNode; verb: string }[] {
  return directivesIn(format).flatMap(({ verb, argument = -1 }) => {
    const value = values[argument];
    if (!value || verb === "T") return [];
    return verb === "w" || implementsError(go.typeOf(value)) ? { value, verb } : [];
  });
}

export default defineRule<never, { every: boolean; onlyOne: boolean }>({
  id: "wrap-errors",
  severity: "design",
  peers: [
    {
      linter: "errorlint",
      message: "{problem}",
      lacks: "errors that come straight from dependencies",
      settings: ["errorf", "errorf-multi"],
      follow: (settings) =>
        settings.errorf === false
          ? undefined
          : { every: settings["errorf-multi"] !== false, onlyOne: settings["errorf-multi"] === false },
    },
  ],
  options: z.strictObject({
    every: flag("Wrap every error of a call, which takes Go 1.20."),
    onlyOne: flag("Also report a second `%w`."),
  }),
  docs: {
    summary: "Wrap an error with `%w` when you add to its text.",
    site: "A call to `fmt.Errorf` that prints an error. It complies if it wraps one.",
    why: "`%v` keeps only the text, so a caller's `errors.Is` and `errors.As` no longer find the cause.",
    bad: `import "fmt"

func explain(err error) error { return fmt.Errorf("load settings: %v", err) }`,
    good: `import "fmt"

func explain(err error) error { return fmt.Errorf("load settings: %w", err) }`,
    source: uberGuide,
    notes:
      "To hide a cause on purpose, print `err.Error()`. There is no fix, since wrapping makes the cause part of the function's contract.",
  },
  visit: {
    call_expression: using(["fmt"], (call, go) => {
      if (!go.isCallTo(call, "fmt", "Errorf")) return;
      const [format, ...values] = argumentsOf(call);
      const errors = values.length > 0 ? errorsPrinted(stringValue(format) ?? "", values, go) : [];
      if (errors.length === 0) return;
      const wrapped = errors.filter(({ verb }) => verb === "w");
      const bare =
        wrapped.length === 0 || go.options.every ? errors.find(({ verb }) => verb !== "w") : undefined;
      if (bare) {
        const words = { problem: format?.type.endsWith("_literal") ? NOT_WRAPPED : undefined };
        go.expect(bare.value, false, `wrap ${bare.value.text} with %w, not %${bare.verb}`, { words });
      } else if (go.options.onlyOne && wrapped[1]) {
        const words = { problem: "only one %w verb is permitted per format string" };
        go.expect(wrapped[1].value, false, "wrap one error only", { words });
      } else go.expect(errors[0]!.value, true, "");
    }),
  },
});
