import { defineRule } from "@/rules/rule";
import { isInExample, staticcheckBugs } from "./staticcheck/checks";

const ADVICE = "remove the empty branch, or finish it";

export default defineRule({
  id: "empty-branch",
  severity: "style",
  optIn: true,
  peers: [{ linter: "staticcheck", check: "SA9003", message: "empty branch" }],
  docs: {
    summary: "Do not end an `if` with a branch that has no statements.",
    site: "An `if` with no `else`, and an `else` block.",
    why: "The condition is tested for nothing. Often the handling of an error was put off and then forgotten.",
    bad: `func save() {
	if err := flush(); err != nil {
		// Nothing to be done.
	}
}`,
    good: `func save() {
	if err := flush(); err != nil {
		report(err)
	}
}`,
    source: staticcheckBugs,
    notes: "Unlike `empty-block`, it does not accept a comment. Examples in test files have no sites.",
  },
  visit: {
    if_statement(statement, go) {
      const [first, last] = [statement.child("consequence"), statement.child("alternative")];
      if (last?.type === "if_statement" || isInExample(statement, go)) return;
      if (last) go.expect(last, last.children.length > 0, ADVICE);
      if (!last?.children.length) go.expect(statement, first?.children.length !== 0, ADVICE);
    },
  },
});
