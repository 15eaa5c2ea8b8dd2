import { isBlank } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

export default defineRule({
  id: "range-blank",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "range",
      message:
        "should omit 2nd value from range; this loop is equivalent to `for {key} {operator} range ...`",
    },
    {
      linter: "staticcheck",
      check: "S1005",
      message: "unnecessary assignment to the blank identifier",
      when: ({ ranged }) => ranged !== "function" && ranged !== "unknown",
      narrow: true,
    },
  ],
  docs: {
    summary: "Leave out a `_` that is the last variable of a `range`.",
    site: "A `range` that names its key and not its value.",
    why: "The loop means the same without it, and the short form shows at once that only keys are used.",
    bad: `func drop(ages map[string]int) {
	for name, _ := range ages {
		forget(name)
	}
}`,
    good: `func drop(ages map[string]int) {
	for name := range ages {
		forget(name)
	}
}`,
    source: reviveRules,
  },
  visit: {
    range_clause(clause, go) {
      const [key, value] = clause.child("left")?.children ?? [];
      if (!key || (value && !isBlank(value))) return;
      if (!value && !isBlank(key)) return go.expect(key, true, "");
      const ranged = underlying(go.typeOf(clause.child("right"))).kind;
      const edit = isBlank(key)
        ? { to: clause.token("range"), text: "range" }
        : { to: value, text: key.text };
      go.expect(value ?? key, false, `leave out the ${value ? "second " : ""}variable of the range`, {
        words: { key: value && key.text, operator: clause.token(":=") ? ":=" : "=", ranged },
        fix: () => ({ edits: [{ from: key, ...edit }] }),
      });
    },
  },
});
