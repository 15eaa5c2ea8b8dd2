/** Finds the operands of an `&&` or `||` chain that repeat or contradict each other. */
import type { MessageArguments } from "@/rules/rule";
import { mayHaveEffects, operatorOf, spellingOf } from "./expressions";
import { isLiteral } from "./literals";
import type { GoNode } from "./node";
import { isStandard } from "./standard-library";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";

export interface Suspicion {
  advice: string;
  words?: MessageArguments;
}

/** `subject == value` or `subject != value`. */
interface Test {
  subject: GoNode;
  operator: string;
  value: GoNode;
}

export function operandsOf(expression: GoNode, operator: string, into: GoNode[] = []): GoNode[] {
  const node = unparenthesized(expression);
  if (node.type !== "binary_expression" || operatorOf(node) !== operator) into.push(node);
  else for (const side of node.children) operandsOf(side, operator, into);
  return into;
}

function testIn(operand: GoNode): Test | undefined {
  const operator = operatorOf(operand);
  const [left, right] = operand.children.map(unparenthesized);
  if ((operator !== "==" && operator !== "!=") || !left || !right) return undefined;
  return isLiteral(left)
    ? { subject: right, operator, value: left }
    : { subject: left, operator, value: right };
}

/** The standard library's variables, such as `io.EOF`, are as fixed as constants. */
function isFixed(value: GoNode, go: GoView): boolean {
  return (
    isLiteral(value) || isStandard(go.member(value)?.path ?? "") || go.evaluate(value).isConstant === true
  );
}

/** What is wrong with two tests of one subject in a chain. */
function conflictBetween(earlier: Test, later: Test, chain: string, go: GoView): Suspicion | undefined {
  const [decisive, outcome, other, name] =
    chain === "&&" ? ["==", "false", "||", "and"] : ["!=", "true", "&&", "or"];
  const [subject, first, second] = [later.subject, earlier.value, later.value].map(spellingOf);
  const areLiterals = isLiteral(earlier.value) && isLiteral(later.value);
  if (earlier.operator !== later.operator) {
    const idle = earlier.operator === decisive ? second : first;
    return areLiterals
      ? { advice: `the test of ${subject} against ${idle} decides nothing: drop or correct it` }
      : undefined;
  }
  if (later.operator !== decisive || !isFixed(earlier.value, go) || !isFixed(later.value, go))
    return undefined;
  // Constants with different names may well be equal, so one may be compared with several.
  if (!areLiterals && go.evaluate(later.subject).isConstant && !go.member(later.subject)) return undefined;
  return {
    advice: `${subject} cannot be both ${first} and ${second}, so this is always ${outcome}: use ${other}`,
    words: {
      vet: `suspect ${name}: ${subject} ${decisive} ${first} ${chain} ${subject} ${decisive} ${second}`,
    },
  };
}

/** `!x` for `x`, and `a != b` for `a == b`. */
function oppositeOf(operand: GoNode): string {
  const [first, second] = operand.children;
  const operator = operatorOf(operand);
  if (operator === "!" && first) return spellingOf(first);
  if ((operator !== "==" && operator !== "!=") || !first || !second) return `!${spellingOf(operand)}`;
  return spellingOf(first) + (operator === "==" ? "!=" : "==") + spellingOf(second);
}

export function suspicionIn(operands: readonly GoNode[], chain: string, go: GoView): Suspicion | undefined {
  const seen = new Set<string>();
  let tests: Test[] = [];
  for (const operand of operands) {
    // A call may change what the operands before it said.
    if (mayHaveEffects(operand, go)) {
      seen.clear();
      tests = [];
      continue;
    }
    const spelling = spellingOf(operand);
    if (seen.has(spelling)) {
      const vet = `redundant ${chain === "&&" ? "and" : "or"}: ${operand.text} ${chain} ${operand.text}`;
      const operator = operand === operands[1] ? chain : undefined;
      return { advice: `${spelling} is tested twice: drop or correct one`, words: { vet, operator } };
    }
    if (seen.has(oppositeOf(operand)))
      return { advice: `${spelling} and its opposite make this always ${chain === "||"}: correct one` };
    seen.add(spelling);
    const test = testIn(operand);
    if (!test) continue;
    const subject = spellingOf(test.subject);
    for (const earlier of tests) {
      const conflict = spellingOf(earlier.subject) === subject && conflictBetween(earlier, test, chain, go);
      if (conflict) return conflict;
    }
    tests.push(test);
  }
  return undefined;
}
