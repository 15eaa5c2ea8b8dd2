import * as z from "zod";
import { chainUpTo, declaresInHeader, endingOf, wouldWidenScope } from "@/rules/go/endings";
import { outdentElse } from "@/rules/go/outdent";
import { flag, reviveFlag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

export default defineRule({
  id: "superfluous-else",
  severity: "style",
  fixable: true,
  peers: [
    {
      linter: "revive",
      check: "superfluous-else",
      message: "if block ends with {ending}, so drop this else and outdent its block{move}",
      settings: ["arguments"],
      follow: (settings) => ({ widenScope: !reviveFlag(settings, "preserveScope") }),
    },
  ],
  options: z.strictObject({
    widenScope: flag("Also report an `else` whose names, or the header's, later statements would then see."),
  }),
  docs: {
    summary:
      "Leave out the `else` after a block that ends in `continue`, `break`, `goto`, a panic or an exit.",
    site: "The last `if` of a chain in which every block ends that way or returns, and the last does not return.",
    why: "The `else` says nothing that the jump has not, and pushes the usual path to the right.",
    bad: `func show(names []string) {
	for _, name := range names {
		if name == "" {
			continue
		} else {
			println(name)
		}
	}
}`,
    good: `func show(names []string) {
	for _, name := range names {
		if name == "" {
			continue
		}
		println(name)
	}
}`,
    source: reviveRules,
    notes: "`early-return` covers a block that returns.",
  },
  visit: {
    if_statement(statement, go) {
      const ending = endingOf(statement.child("consequence"), go);
      const alternative = statement.child("alternative");
      if (!ending || ending.by === "return" || alternative?.type === "if_statement") return;
      const chain = chainUpTo(statement);
      if (!chain.every((link) => endingOf(link.child("consequence"), go))) return;
      if (!alternative) return go.expect(statement, true, "");
      if (!go.options.widenScope && wouldWidenScope(chain, alternative)) return;
      go.expect(
        statement.token("else")!,
        false,
        `drop the else and outdent its block: the if block ends in ${ending.by}`,
        {
          words: {
            ending: ending.isCall ? `call to ${ending.by} function` : `a ${ending.by} statement`,
            move: declaresInHeader(chain)
              ? " (move short variable declaration to its own line if necessary)"
              : "",
          },
          fix: () => outdentElse(statement),
        },
      );
    },
  },
});
