import * as z from "zod";
import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { isString } from "@/rules/go/types/predicates";
import { allowsGo } from "@/rules/go/version";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";
import { printerCalledBy } from "./printf/printers";
import { printfProblem, printProblem } from "./printf/problems";

/** Syntax alone rules out most calls: a printer's name ends in `f`, or else it must be given a verb. */
function mayPrintFormat(call: GoNode): boolean {
  const { source, end } = call.children[0]!;
  if (source.text[end - 1] === "f") return true;
  return argumentsOf(call).some(
    (value) => value.type.endsWith("string_literal") && /%[-+#\d.*]*[a-zA-Z]/.test(value.text),
  );
}

/** A fact is the name of a printer that is given a format that is not constant, and nothing else. */
export default defineRule<string, { argumentTypes: boolean }>({
  id: "printf-args",
  severity: "bug",
  peers: [
    {
      linter: "govet",
      check: "printf",
      message: "{vet}",
      lacks:
        "the functions and types of dependencies, wrappers that are variables or interface methods, and functions printed without a verb or with `%v`",
      follow: () => ({ argumentTypes: true }),
    },
  ],
  options: z.strictObject({
    argumentTypes: flag("Also check that each verb suits its argument's type, which makes a sync slower."),
  }),
  docs: {
    summary: "Use format verbs that exist, with as many arguments as they read.",
    site: "A call with a constant format to a printf function of `fmt`, `log` or `testing`, or to a function of the repository that wraps one.",
    why: "A mismatch compiles, and prints `%!d(MISSING)` or `%!(EXTRA …)`, most often in an error message that is first read when something has already gone wrong.",
    bad: `import "fmt"

func label(name string, n int) string {
	return fmt.Sprintf("%s has %d", name)
}`,
    good: `import "fmt"

func label(name string, n int) string {
	return fmt.Sprintf("%s has %d", name, n)
}`,
    source: effectiveGo,
    notes:
      "It also reports a verb given to `Println` and the like, and a `String` method that prints its own receiver. From Go 1.24, as in vet, a format that is not constant must have arguments: `Printf(text)` garbles a percent sign in the text.",
  },
  visit: {
    call_expression(call, go) {
      const printer = mayPrintFormat(call) && printerCalledBy(call, go);
      if (!printer) return;
      const { kind, name, firstValue } = printer;
      const format = argumentsOf(call)[firstValue - 1];
      const text = kind === "print" ? undefined : constantString(format, go);
      if (kind !== "print" && text === undefined) {
        const { type, isConstant } = go.evaluate(format);
        if (argumentsOf(call).length === firstValue && isString(type) && !isConstant) go.fact(format!, name);
        return;
      }
      const problem =
        text === undefined ? printProblem(call, printer) : printfProblem(call, printer, text, go);
      if (problem) go.expect(problem.at, false, problem.advice, { words: { vet: `${name} ${problem.vet}` } });
      else if (kind !== "print") go.expect(call, true, "");
    },
  },
  judgeFile({ goVersion, facts }, judge) {
    if (!goVersion || !allowsGo(goVersion, "1.24")) return;
    for (const fact of facts) {
      judge.expect(fact, false, 'give the text as an argument, after the format "%s"', {
        words: { vet: `non-constant format string in call to ${fact.data}` },
      });
    }
  },
});
