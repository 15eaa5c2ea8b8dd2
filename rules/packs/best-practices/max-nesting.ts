import * as z from "zod";
import { bodiesOf } from "@/rules/go/blocks";
import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { flag, listIn, numberIn } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const options = z.strictObject({
  max: z.int().min(1).default(4).describe("How deep if, for, switch and select may nest."),
  revive: flag(
    "Judge as revive does: count each `else if` and no `range` loop, and report each deep statement.",
  ),
});

type Options = z.infer<typeof options>;

const NONE: GoNode[] = [];

/** The outermost statements that open a level too many. */
function tooDeepIn(body: GoNode, levels: number, found: GoNode[] = []): GoNode[] {
  for (const statement of body.children) {
    const bodies = bodiesOf(statement);
    // A bare block limits a scope, and decides nothing.
    if (statement.type === "block") tooDeepIn(statement, levels, found);
    else if (levels > 0) for (const inner of bodies) tooDeepIn(inner, levels - 1, found);
    else if (bodies.length > 0) found.push(statement);
  }
  return found;
}

function tooDeepForRevive(node: GoNode, levels: number): GoNode[] {
  const isCase = node.type.endsWith("_case");
  const isLoop = node.type === "for_statement" && node.children[0]?.type !== "range_clause";
  if (node.type === "func_literal") return NONE;
  if (!isCase && !isLoop && node.type !== "if_statement")
    return node.children.flatMap((child) => tooDeepForRevive(child, levels));
  const inner = isCase
    ? statementsOf(node)
    : node.children.filter(({ field }) => /^(?:body|consequence|alternative)$/.test(field ?? ""));
  if (levels === 0) return inner.length > 0 ? [node] : NONE;
  return inner.flatMap((child) => tooDeepForRevive(child, levels - 1));
}

function visitor(declaration: GoNode, go: Visit<Options, never>): void {
  const body = declaration.child("body");
  if (!body) return;
  const { max, revive } = go.options;
  const name = declaration.child("name");
  const tooDeep = (revive ? tooDeepForRevive : tooDeepIn)(body, max);
  if (tooDeep.length === 0) return go.expect(name ?? declaration, true, "");
  const advice = `${name?.text ?? "this function literal"} nests control flow more than ${max} deep: return or continue early, or move the inner part into a function`;
  if (!revive) return go.expect(name ?? declaration, false, advice, { linterReportsAt: tooDeep });
  for (const statement of tooDeep) go.expect(statement, false, advice, { words: { max: String(max) } });
}

export default defineRule<never, Options>({
  id: "max-nesting",
  severity: "design",
  peers: [
    {
      linter: "revive",
      check: "max-control-nesting",
      message: "control flow nesting exceeds {max}",
      settings: ["arguments"],
      follow: (settings) => ({ revive: true, max: numberIn(listIn(settings.arguments)[0]) ?? 5 }),
    },
  ],
  options,
  docs: {
    summary: "Keep control flow at most 4 levels deep.",
    site: "A function, a method or a function literal.",
    why: "To understand a line, a reader must remember every condition and loop around it. Past a few levels that fails, and so do attempts to test each path.",
    bad: `func mark(rows [][]cell) {
	for _, row := range rows {
		for _, c := range row {
			if c.filled {
				if c.visible {
					if c.stale {
						c.redraw()
					}
				}
			}
		}
	}
}`,
    good: `func mark(rows [][]cell) {
	for _, row := range rows {
		for _, c := range row {
			if c.filled && c.visible && c.stale {
				c.redraw()
			}
		}
	}
}`,
    source: bestPractices,
    notes:
      "Each `if`, `for`, `switch` and `select` is a level; an `else if` is not, and a function literal starts again from zero. A suppression inside each statement that is too deep, where revive points, covers the finding too.",
  },
  visit: { function_declaration: visitor, method_declaration: visitor, func_literal: visitor },
});
