import * as z from "zod";
import { bodiesOf } from "@/rules/go/blocks";
import { chainUpTo, declaresInHeader, endingOf, wouldWidenScope } from "@/rules/go/endings";
import type { GoNode } from "@/rules/go/node";
import { FUNCTIONS } from "@/rules/go/syntax";
import { flag, reviveFlag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

/** The jump that would skip the rest of a statement that nothing follows. */
function jumpPast(statement: GoNode): string | undefined {
  const body = statement.parent!;
  if (body.children.at(-1) !== statement || body.type === "communication_case") return undefined;
  if (body.type !== "block")
    return body.type.endsWith("_case") && body.parent?.type !== "select_statement" ? "break" : undefined;
  const owner = body.parent!;
  if (owner.type === "if_statement") return jumpPast(chainUpTo(owner)[0]!);
  if (owner.type === "for_statement") return "continue";
  return FUNCTIONS.includes(owner.type) ? "return" : undefined;
}

/** Whether a block is long enough, or nests enough, to be worth a jump of its own. */
function isHeavy({ children }: GoNode): boolean {
  const last = children.at(-1);
  return children.length > 2 || (last !== undefined && bodiesOf(last).length > 0);
}

export default defineRule({
  id: "guard-clause",
  severity: "style",
  peers: [
    {
      linter: "revive",
      check: "early-return",
      message: "if c {rewrite}{move}",
      settings: ["arguments"],
      follow: (settings) => ({
        widenScope: !reviveFlag(settings, "preserveScope"),
        addJumps: reviveFlag(settings, "allowJump"),
      }),
    },
  ],
  options: z.strictObject({
    widenScope: flag("Also report an `if` whose names later statements would then see."),
    addJumps: flag("Also report a long `if` with no `else` at the end of a function, a loop or a case."),
  }),
  docs: {
    summary: "When only the `else` leaves, invert the condition and leave first.",
    site: "An `if` of which a block returns, jumps, panics or exits. It violates the rule if only the `else` does.",
    why: "The case that gives up is then next to its condition, and the work that goes on is not indented.",
    bad: `func greet(name string) {
	if name != "" {
		welcome(name)
	} else {
		return
	}
	remember(name)
}`,
    good: `func greet(name string) {
	if name == "" {
		return
	}
	welcome(name)
	remember(name)
}`,
    source: reviveRules,
  },
  visit: {
    if_statement(statement, go) {
      const alternative = statement.child("alternative");
      if (alternative?.type === "if_statement") return;
      const body = statement.child("consequence")!;
      const chain = chainUpTo(statement);
      const isGuard = endingOf(body, go) !== undefined;
      const jump = !alternative && go.options.addJumps && isHeavy(body) ? jumpPast(chain[0]!) : undefined;
      if (isGuard && !jump) return go.expect(statement, true, "");
      const ending = endingOf(alternative, go);
      const isEmpty = body.children.length === 0;
      const fallsThrough = (link: GoNode): boolean => !endingOf(link.child("consequence"), go);
      if ((!ending && !jump) || (!isEmpty && chain.slice(0, -1).some(fallsThrough))) return;
      if (!go.options.widenScope && wouldWidenScope(chain, body)) return;
      const leaving = `{ ... ${ending?.by}${ending?.isCall ? "()" : ""} }`;
      const simplified = `else ${leaving} can be simplified to if !c ${leaving}`;
      const inverted = isEmpty ? `{ } ${simplified}` : `{ ... } ${simplified} ...`;
      go.expect(statement, false, "invert the condition to leave early, and outdent the rest", {
        words: {
          rewrite: jump ? `{ ... } can be rewritten if !c { ${jump} } ... to reduce nesting` : inverted,
          move: declaresInHeader(chain)
            ? " (move short variable declaration to its own line if necessary)"
            : "",
        },
      });
    },
  },
});
