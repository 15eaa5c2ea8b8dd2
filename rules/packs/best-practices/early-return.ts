import * as z from "zod";
import { nextSibling } from "../../go/control-flow";
import type { GoNode } from "../../go/node";
import { elseUsesHeader, namesDeclaredBy, outdentElse } from "../../go/outdent";
import { statementsOf } from "../../go/syntax";
import { flag, reviveFlag } from "../../peers";
import { defineRule, type Visit } from "../../rule";
import { bestPractices } from "../../sources";

const options = z.strictObject({
  revive: flag(
    "Judge as revive does: also the end of an else-if chain, and an `else` that uses the header's variable.",
  ),
  preserveScope: flag("With `revive`, allow an `else` that keeps variables from the statements after it."),
});

type Options = z.infer<typeof options>;

const LEAVING_CALL = /^(?:panic|os\.Exit|log\.(?:Fatal|Panic)(?:f|ln)?)\(/;

function lastOf(block: GoNode | undefined): GoNode | undefined {
  const last = block?.children.at(-1);
  return last?.type === "block" || last?.type === "labeled_statement" ? lastOf(last) : last;
}

/** An `if`, and those that it is an `else if` of. */
function chainTo(statement: GoNode): GoNode[] {
  return statement.field === "alternative" ? [...chainTo(statement.parent!), statement] : [statement];
}

function isSiteForRevive(chain: readonly GoNode[], go: Visit<Options, never>): boolean {
  const branchesLeave = chain.every((link) => {
    const last = lastOf(link.child("consequence"));
    return last && (/^(?:return|break|continue|goto)_/.test(last.type) || LEAVING_CALL.test(last.text));
  });
  const declares =
    chain.some((link) => link.child("initializer")?.token(":=")) ||
    statementsOf(chain.at(-1)!.child("alternative")).some((inner) => namesDeclaredBy(inner).length > 0);
  return branchesLeave && !(go.options.preserveScope && declares && nextSibling(chain[0]!));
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
      "An else-if chain is no site, though revive reports one whose every branch returns: its branches are equals. Nor is an `else` that uses a variable declared in the `if` header, which would go out of scope.",
  },
  visit: {
    if_statement(statement, go) {
      if (statement.child("consequence")?.children.at(-1)?.type !== "return_statement") return;
      const alternative = statement.child("alternative");
      if (alternative?.type === "if_statement") return;
      const chain = chainTo(statement);
      const isSite = go.options.revive
        ? isSiteForRevive(chain, go)
        : chain.length === 1 && !(alternative && elseUsesHeader(statement, go));
      if (!isSite) return;
      if (!alternative) return go.expect(statement, true, "");
      const hasHeader = chain.some((link) => link.child("initializer")?.token(":="));
      go.expect(
        statement.token("else")!,
        false,
        "drop the else and outdent its block: the if block ends in a return",
        {
          words: { hint: hasHeader ? " (move short variable declaration to its own line if necessary)" : "" },
          fix: () => outdentElse(statement, go),
        },
      );
    },
  },
});
