import * as z from "zod";
import type { GoNode } from "@/rules/go/node";
import { statementsOf } from "@/rules/go/syntax";
import { flag, numberIn } from "@/rules/peers";
import { type Visit, defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";
import { fullNameOf, ifOver, isBranching, limit, linterLimit, reviveNumber } from "./functions";

const options = z.strictObject({
  lines: limit(60, "The most lines that a function may have; 0 for any number."),
  statements: limit(40, "The most statements that a function may have; 0 for any number."),
  countComments: flag("Count comments as lines."),
  reviveLines: linterLimit("A limit on the lines of the body, as revive counts, with comments."),
  reviveStatements: linterLimit(
    "A limit on statements as revive counts, with `else` blocks and without `case` lines.",
  ),
});
type Options = z.infer<typeof options>;

/** The function literal that a statement assigns, starts or defers. */
function literalOf(statement: GoNode): GoNode | undefined {
  const isCall = statement.type === "go_statement" || statement.type === "defer_statement";
  const value = (isCall ? statement.children[0] : statement.child("right"))?.children[0];
  return value?.type === "func_literal" ? value : undefined;
}

function statementsIn(body: GoNode | undefined, asRevive: boolean): number {
  let count = 0;
  for (const statement of statementsOf(body)) {
    const inner = statement.type === "block" ? statement : (literalOf(statement) ?? statement).child("body");
    count += Number(inner !== statement) + statementsIn(inner ?? statement.child("consequence"), asRevive);
    const alternative = statement.child("alternative");
    if (asRevive && alternative?.type === "block") count += statementsIn(alternative, true);
    if (!isBranching(statement)) continue;
    for (const clause of statement.children.filter(({ field }) => !field)) {
      // Neither peer looks into the cases of a select.
      if (statement.type === "select_statement") count++;
      else count += Number(!asRevive) + statementsIn(clause, asRevive);
    }
  }
  return count;
}

/** Such as "is too long (70 > 60)". */
function excessOf(declaration: GoNode, body: GoNode, go: Visit<Options, never>): string | undefined {
  const { lines, statements, countComments } = go.options;
  const many = statements > 0 && ifOver(statementsIn(body, false), statements);
  if (many) return `has too many statements (${many} > ${statements})`;
  const { row, endRow } = declaration;
  const comments = countComments ? [] : go.all("comment", declaration);
  const inside = comments.filter((comment) => comment.row > row && comment.endRow < endRow).length;
  const long = ifOver(endRow - row - 1 - inside, lines || undefined);
  return long && `is too long (${long} > ${lines})`;
}

function visitor(declaration: GoNode, go: Visit<Options, never>): void {
  const [name, body] = [declaration.child("name"), declaration.child("body")];
  if (!name || !body) return;
  const { reviveLines, reviveStatements } = go.options;
  const excess = excessOf(declaration, body, go);
  const statements = reviveStatements ? ifOver(statementsIn(body, true), reviveStatements) : undefined;
  const lines = ifOver(body.endRow - body.row - 1, reviveLines || undefined);
  if (!excess && !statements && !lines) return go.expect(name, true, "");
  const advice = `${fullNameOf(declaration)} ${excess ?? "is too long"}: move some steps into functions`;
  go.expect(name, false, advice, {
    words: {
      name: name.text,
      excess,
      statements,
      lines,
      maxStatements: `${reviveStatements}`,
      maxLines: `${reviveLines}`,
    },
  });
}

export default defineRule<never, Options>({
  id: "function-length",
  severity: "design",
  optIn: true,
  options,
  peers: [
    {
      linter: "funlen",
      message: "Function '{name}' {excess}",
      settings: ["lines", "statements", "ignore-comments"],
      // There, 0 asks for the default and a negative number for no limit.
      follow: (settings) => ({
        lines: Math.max(numberIn(settings.lines) || 60, 0),
        statements: Math.max(numberIn(settings.statements) || 40, 0),
        countComments: settings["ignore-comments"] === false,
      }),
    },
    {
      linter: "revive",
      check: "function-length",
      message: "maximum number of statements per function exceeded; max {maxStatements} but got {statements}",
      settings: ["arguments"],
      follow: (settings) => ({ reviveStatements: reviveNumber(settings, 0, 50) }),
    },
    {
      linter: "revive",
      check: "function-length",
      message: "maximum number of lines per function exceeded; max {maxLines} but got {lines}",
      settings: ["arguments"],
      follow: (settings) => ({ reviveLines: reviveNumber(settings, 1, 75) }),
    },
  ],
  docs: {
    summary: "Keep a function within a number of lines and of statements.",
    site: "A function or a method.",
    why: "A function that fits on a screen can be taken in whole. The steps moved out of it get names, and can be tested alone.",
    bad: `-- options.json --
{ "statements": 2 }
-- order.go --
func place(o order) {
	checkStock(o)
	checkCredit(o)
	send(o)
}`,
    good: `-- options.json --
{ "statements": 2 }
-- order.go --
func place(o order) {
	check(o)
	send(o)
}`,
    source: commonLinters,
    notes:
      "Statements are counted as funlen counts them: not those in an `else`, in a `select`'s cases, or in a function literal that is an argument. The examples lower the limit to stay short.",
  },
  visit: { function_declaration: visitor, method_declaration: visitor },
});
