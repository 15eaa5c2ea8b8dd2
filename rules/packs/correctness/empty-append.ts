import { argumentsOf } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

export default defineRule({
  id: "empty-append",
  severity: "design",
  peers: [
    { linter: "govet", check: "appends", message: "append with no values" },
    { linter: "staticcheck", check: "SA4021", message: "x = append(y) is equivalent to x = y" },
  ],
  docs: {
    summary: "Give `append` something to append.",
    site: "A call of `append`.",
    why: "With one argument it returns the slice as it is, so a value was probably forgotten.",
    bad: `func add(names []string, name string) []string {
	return append(names)
}`,
    good: `func add(names []string, name string) []string {
	return append(names, name)
}`,
    source: commonLinters,
  },
  visit: {
    call_expression(call, go) {
      if (!go.isBuiltin(call.children[0], "append")) return;
      const [first, second] = argumentsOf(call);
      const hasValues = second !== undefined || go.typeOf(first).kind === "tuple";
      go.expect(call, hasValues, "pass the values to append, or remove the call");
    },
  },
});
