import * as z from "zod";
import { chainUpTo, declaresInHeader, endingOf, wouldWidenScope } from "@/rules/go/endings";
import type { GoNode } from "@/rules/go/node";
import { elseUsesHeader, outdentElse } from "@/rules/go/outdent";
import { flag, reviveFlag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const options = z.strictObject({
  revive: flag(
    "Judge as revive does: also the end of an else-if chain, and an `else` that uses the header's variable.",
  ),
  preserveScope: flag("With `revive`, allow an `else` that keeps variables from the statements after it."),
});

type Options = z.infer<typeof options>;

function isSite(
  chain: readonly GoNode[],
  alternative: GoNode | undefined,
  go: Visit<Options, never>,
): boolean {
  if (!go.options.revive) return chain.length === 1 && !(alternative && elseUsesHeader(chain[0]!, go));
  if (alternative && go.options.preserveScope && wouldWidenScope(chain, alternative)) return false;
  return chain.every((link) => endingOf(link.child("consequence"), go));
}

export default defineRule<never, Options>({
  id: "early-return",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "indent-error-flow",
      message: "if block ends with a return statement, so drop this else and outdent its block{hint}",
      settings: ["arguments"],
      follow: (settings) => ({ revive: true, preserveScope: reviveFlag(settings, "preserveScope") }),
    },
  ],
  fixable: true,
  options,
  docs: {
    summary: "Leave out the `else` after a block that returns.",
    site: "An `if` whose block ends in `return`.",
    why: "The `else` says nothing that the `return` has not, and pushes the usual path to the right. Without it, a function reads straight down its left edge.",
    bad: `func half(n int) int {
	if n < 0 {
		return 0
	} else {
		return n / 2
	}
}`,
    good: `func half(n int) int {
	if n < 0 {
		return 0
	}
	return n / 2
}`,
    source: bestPractices,
    notes:
      "An else-if chain is not checked, though revive reports one whose every branch returns: its branches are equals. Nor is an `else` that uses a variable declared in the `if` header, which would go out of scope.",
  },
  visit: {
    if_statement(statement, go) {
      if (statement.child("consequence")?.children.at(-1)?.type !== "return_statement") return;
      const alternative = statement.child("alternative");
      if (alternative?.type === "if_statement") return;
      const chain = chainUpTo(statement);
      if (!isSite(chain, alternative, go)) return;
      if (!alternative) return go.expect(statement, true, "");
      go.expect(
        statement.token("else")!,
        false,
        "drop the else and outdent its block: the if block ends in a return",
        {
          words: {
            hint: declaresInHeader(chain)
              ? " (move short variable declaration to its own line if necessary)"
              : "",
          },
          fix: () => outdentElse(statement),
        },
      );
    },
  },
});
