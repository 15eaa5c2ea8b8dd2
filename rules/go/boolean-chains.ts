/** Finds the operands of an `&&` or `||` chain that repeat or contradict each other. */
import type { Words } from "@/rules/rule";
import { mayHaveEffects, operatorOf, spellingOf } from "./expressions";
import type { GoNode } from "./node";
import { isStandard } from "./standard-library";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";

/** A fault, provided that these package-level names are constants. */
export interface Suspicion {
  advice: string;
  ifConstant: string[];
  /** Constants of other names may well be equal, so to compare a constant with them is no fault. */
  unlessConstant?: string[];
  words?: Words;
}

/** `subject == value` or `subject != value`. */
interface Test {
  subject: string;
  operator: string;
  value: string;
  isLiteral: boolean;
  /** What `fixedIf` says of the subject. */
  subjectFixedIf: string[] | undefined;
  ifConstant: string[];
}

const LITERAL = /^(?:int|float|imaginary|rune|interpreted_string|raw_string)_literal$|^(?:true|false)$/;

export function operandsOf(expression: GoNode, operator: string, into: GoNode[] = []): GoNode[] {
  const node = unparenthesized(expression);
  if (node.type !== "binary_expression" || operatorOf(node) !== operator) into.push(node);
  else for (const side of node.children) operandsOf(side, operator, into);
  return into;
}

function isLiteral(node: GoNode): boolean {
  return LITERAL.test((operatorOf(node) === "-" && node.child("operand")?.type) || node.type);
}

/** The names that must prove to be constants for a value to be fixed; undefined if it is not. */
function fixedIf(value: GoNode, go: GoView): string[] | undefined {
  // The standard library's variables, such as `io.EOF`, are as fixed as its constants.
  if (isLiteral(value) || isStandard(go.member(value)?.path ?? "")) return [];
  if (value.type !== "identifier") return undefined;
  const local = go.declarationOf(value);
  if (!local) return [value.text];
  return local.parent?.type === "const_spec" ? [] : undefined;
}

function testIn(operand: GoNode, go: GoView): Test | undefined {
  const operator = operatorOf(operand);
  const [left, right] = operand.children.map(unparenthesized);
  if ((operator !== "==" && operator !== "!=") || !left || !right) return undefined;
  const [subject, value] = isLiteral(left) || !fixedIf(right, go) ? [right, left] : [left, right];
  const ifConstant = fixedIf(value, go);
  if (!ifConstant) return undefined;
  return {
    subject: spellingOf(subject),
    operator,
    value: spellingOf(value),
    isLiteral: isLiteral(value),
    subjectFixedIf: go.member(subject) ? undefined : fixedIf(subject, go),
    ifConstant,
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

export function suspicionsIn(operands: readonly GoNode[], chain: string, go: GoView): Suspicion[] {
  const [decisive, outcome, other] = chain === "&&" ? ["==", "false", "||"] : ["!=", "true", "&&"];
  const chainName = chain === "&&" ? "and" : "or";
  const suspicions: Suspicion[] = [];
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
      const vet = `redundant ${chainName}: ${operand.text} ${chain} ${operand.text}`;
      const words = { vet, operator: operands.length === 2 ? chain : undefined };
      return [{ advice: `${spelling} is tested twice: drop or correct one`, ifConstant: [], words }];
    }
    if (seen.has(oppositeOf(operand))) {
      return [
        { advice: `${spelling} and its opposite make this always ${outcome}: correct one`, ifConstant: [] },
      ];
    }
    seen.add(spelling);
    const test = testIn(operand, go);
    if (!test) continue;
    for (const earlier of tests.filter(({ subject }) => subject === test.subject)) {
      const ifConstant = [...earlier.ifConstant, ...test.ifConstant];
      if (earlier.operator === decisive && test.operator === decisive) {
        const advice = `${test.subject} cannot be both ${earlier.value} and ${test.value}, so this is always ${outcome}: use ${other}`;
        const unlessConstant = earlier.isLiteral && test.isLiteral ? undefined : test.subjectFixedIf;
        const vet = `suspect ${chainName}: ${[earlier, test].map(({ subject, value }) => `${subject} ${decisive} ${value}`).join(` ${chain} `)}`;
        suspicions.push({ advice, ifConstant, unlessConstant, words: { vet } });
      } else if (earlier.operator !== test.operator && earlier.isLiteral && test.isLiteral) {
        const idle = earlier.operator === decisive ? test : earlier;
        suspicions.push({
          advice: `the test of ${idle.subject} against ${idle.value} decides nothing: drop or correct it`,
          ifConstant,
        });
      }
    }
    tests.push(test);
  }
  return suspicions;
}
