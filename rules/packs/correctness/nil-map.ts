import { isChange } from "@/rules/go/changes";
import { isTopLevel } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { staticcheckBugs } from "./staticcheck/checks";
import { unchangedLocal } from "./staticcheck/variables";

export default defineRule({
  id: "nil-map",
  severity: "bug",
  peers: [
    {
      linter: "staticcheck",
      check: "SA5000",
      message: "assignment to nil map",
      lacks: "maps that are not declared as `var m map[K]V`, and those that are made later",
    },
  ],
  docs: {
    summary: "Make a map before storing in it.",
    site: "A store in a local map that is declared without a value.",
    why: "A nil map can be read, but a store in it panics.",
    bad: `func index(name string) map[string]int {
	var places map[string]int
	places[name] = 1
	return places
}`,
    good: `func index(name string) map[string]int {
	var places map[string]int
	places = make(map[string]int)
	places[name] = 1
	return places
}`,
    source: staticcheckBugs,
  },
  visit: {
    map_type({ parent: spec }, go) {
      if (spec?.type !== "var_spec" || spec.child("value") || isTopLevel(spec)) return;
      for (const use of spec.childrenIn("name").flatMap((name) => go.usesOf(name))) {
        if (use.field === "operand" && use.parent!.type === "index_expression" && isChange(use.parent!))
          go.expect(
            use.parent!,
            !unchangedLocal(use, go),
            `make ${use.text} first: it is nil, so this panics`,
          );
      }
    },
  },
});
