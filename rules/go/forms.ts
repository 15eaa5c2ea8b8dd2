/** Small questions about how an expression is written. */
import { operatorOf, spellingOf } from "./expressions";
import type { GoNode } from "./node";
import { argumentsOf, unparenthesized } from "./syntax";
import type { GoView } from "./view";

export function isSame(a: GoNode | undefined, b: GoNode | undefined): boolean {
  return a !== undefined && a.type === b?.type && spellingOf(a) === spellingOf(b);
}

export function isLiteral(node: GoNode): boolean {
  return node.type === "nil" || node.type.endsWith("_literal");
}

/** Whether it has no call, conversion, receive or `&`: the linters' test that it may be evaluated twice. */
export function isPlain(expression: GoNode): boolean {
  let isClean = true;
  expression.walk((node) => {
    const operator = node.type === "unary_expression" ? operatorOf(node) : undefined;
    if (/^(?:call|type_conversion)_/.test(node.type) || operator === "<-" || operator === "&")
      isClean = false;
    return isClean && node.type !== "func_literal";
  });
  return isClean;
}

export function mentions(expression: GoNode, name: GoNode | undefined, go: GoView): boolean {
  return go.all("identifier", expression).some(({ text }) => text === name?.text);
}

/** The parts of a binary expression, without their parentheses. */
export function binaryOf(
  expression: GoNode | undefined,
): { left: GoNode; operator: string; right: GoNode } | undefined {
  const node = expression && unparenthesized(expression);
  if (node?.type !== "binary_expression") return undefined;
  const [left, right] = node.children.map(unparenthesized);
  return left && right && { left, operator: operatorOf(node)!, right };
}

/** `x` in `len(x)`. */
export function lengthArgument(node: GoNode | undefined, go: GoView): GoNode | undefined {
  const isLength = node?.type === "call_expression" && go.isBuiltin(node.children[0], "len");
  return isLength ? argumentsOf(node)[0] : undefined;
}

/** The last name of what a call calls: `Println` in `fmt.Println()`. */
export function calledNameNode(call: GoNode): GoNode {
  const callee = call.children[0]!;
  return callee.type === "selector_expression" ? callee.children[1]! : callee;
}

/** A call to another function of the same package or receiver. */
export function callInstead(call: GoNode, name: string, args: readonly GoNode[]): string {
  const qualifier = call.source.text.slice(call.start, calledNameNode(call).start);
  return `${qualifier}${name}(${args.map(({ text }) => text).join(", ")})`;
}

/** An `if` and each `else if` after it. */
export function ifChainFrom(first: GoNode): GoNode[] {
  const chain: GoNode[] = [];
  for (let next: GoNode | undefined = first; next?.type === "if_statement"; next = next.child("alternative"))
    chain.push(next);
  return chain;
}

/** The clauses of a `switch` or a `select`. */
export function casesOf(statement: GoNode): GoNode[] {
  return statement.children.filter(({ type }) => type.endsWith("_case"));
}
