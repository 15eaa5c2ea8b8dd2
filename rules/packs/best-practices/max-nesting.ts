import * as z from "zod";
import { bodiesOf } from "../../go/blocks";
import type { GoNode } from "../../go/node";
import { defineRule, type Visit } from "../../rule";
import { bestPractices } from "../../sources";

function nestsDeeperThan(body: GoNode, levels: number): boolean {
  return body.children.some((statement) => {
    // A bare block limits a scope, and decides nothing.
    if (statement.type === "block") return nestsDeeperThan(statement, levels);
    return bodiesOf(statement).some((inner) => levels === 0 || nestsDeeperThan(inner, levels - 1));
  });
}

function visitor(declaration: GoNode, go: Visit<{ max: number }, never>): void {
  const body = declaration.child("body");
  if (!body) return;
  const { max } = go.options;
  const name = declaration.child("name");
  const advice = `${name?.text ?? "this function literal"} nests control flow more than ${max} deep: return or continue early, or move the inner part into a function`;
  go.expect(name ?? declaration, !nestsDeeperThan(body, max), advice);
}

export default defineRule({
  id: "max-nesting",
  severity: "design",
  peer: { linter: "revive", checks: ["max-control-nesting"] },
  options: z.strictObject({
    max: z.int().min(1).default(4).describe("How deep if, for, switch and select may nest."),
  }),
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
      "Each `if`, `for`, `switch` and `select` is a level; an `else if` is not, and a function literal starts again from zero. revive does not count `range` loops, and reports each deep statement where this rule reports the function once.",
  },
  visit: { function_declaration: visitor, method_declaration: visitor, func_literal: visitor },
});
