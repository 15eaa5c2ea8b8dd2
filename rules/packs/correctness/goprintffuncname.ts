import type { GoNode } from "@/rules/go/node";
import { parametersIn } from "@/rules/go/syntax";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

function check(declaration: GoNode, go: Visit<unknown, never>): void {
  const list = declaration.child("parameters");
  if (list?.children.at(-1)?.type !== "variadic_parameter_declaration" || declaration.child("result")) return;
  const [values, format] = parametersIn(list).reverse();
  if (format?.name?.text !== "format" || format.type.text !== "string") return;
  if (!/^(?:any|interface\s*\{\s*\})$/.test(values!.type.text)) return;
  const name = declaration.child("name")!;
  go.expect(name, name.text.endsWith("f"), `rename ${name.text} to ${name.text}f`, {
    words: { name: name.text },
  });
}

export default defineRule({
  id: "goprintffuncname",
  severity: "style",
  peers: [
    {
      linter: "goprintffuncname",
      message: "printf-like formatting function '{name}' should be named '{name}f'",
    },
  ],
  docs: {
    summary: "End the name of a function that takes a format string with `f`.",
    site: "A function or method with no result whose last parameters are `format string` and `...any`.",
    why: "The `f` tells callers that a `%` in the first argument is a verb.",
    bad: "func warn(format string, values ...any) {}",
    good: "func warnf(format string, values ...any) {}",
    source: commonLinters,
  },
  visit: { function_declaration: check, method_declaration: check },
});
