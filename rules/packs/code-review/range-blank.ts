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
  ],
  docs: {
    summary: "Leave out a `_` that is the second variable of a `range`.",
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
      if (!key || (value && value.text !== "_")) return;
      if (!value) return go.expect(key, true, "");
      go.expect(value, false, "leave out the second variable of the range", {
        words: { key: key.text, operator: clause.token(":=") ? ":=" : "=" },
        fix: () => ({ edits: [{ from: key, to: value, text: key.text }] }),
      });
    },
  },
});
