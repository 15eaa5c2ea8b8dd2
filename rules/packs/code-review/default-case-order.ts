import { defineRule } from "@/rules/rule";
import { staticcheckStyle } from "@/rules/sources";

export default defineRule({
  id: "default-case-order",
  severity: "style",
  peers: [
    {
      linter: "staticcheck",
      check: "ST1015",
      message: "default case should be first or last in switch statement",
    },
  ],
  docs: {
    summary: "Put a switch's `default` first or last.",
    site: "The `default` of a switch on a value or on conditions.",
    why: "It runs only if no case matches, wherever it stands. In the middle it is overlooked, or taken to hide the cases below it.",
    bad: `func name(n int) string {
	switch n {
	case 0:
		return "none"
	default:
		return "many"
	case 1:
		return "one"
	}
}`,
    good: `func name(n int) string {
	switch n {
	case 0:
		return "none"
	case 1:
		return "one"
	default:
		return "many"
	}
}`,
    source: staticcheckStyle,
    notes: "It complies in the middle if a `fallthrough` leads into it or out of it.",
  },
  visit: {
    default_case(clause, go) {
      if (clause.parent?.type !== "expression_switch_statement") return;
      const cases = clause.parent.children.filter(({ field }) => !field);
      const before = cases[cases.indexOf(clause) - 1];
      const isBound = [before, clause].some((one) => one?.children.at(-1)?.type === "fallthrough_statement");
      go.expect(clause, !before || cases.at(-1) === clause || isBound, "move the default case to the end");
    },
  },
});
