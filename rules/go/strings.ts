import type { Fix } from "@/rules/rule";
import type { GoNode } from "./node";
import { stringValue, unparenthesized } from "./syntax";

export function isConcatenation(node: GoNode | undefined): boolean {
  return node?.type === "binary_expression" && node.child("operator")?.type === "+";
}

/** The string literals among the operands of `a + b + c`, or the literal itself. */
export function literalsIn(expression: GoNode): GoNode[] {
  const literals: GoNode[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unparenthesized(next);
    if (isConcatenation(node)) pending.push(...node.children);
    else if (node.type.endsWith("string_literal")) literals.push(node);
  }
  return literals.reverse();
}

export function isRaw(literal: GoNode): boolean {
  return literal.type === "raw_string_literal";
}

/** Whether a literal has no backtick, and no escapes but those of the characters given. */
export function couldBeRaw(literal: GoNode, escapable: string): boolean {
  if (isRaw(literal)) return true;
  const { text } = literal;
  return (
    !text.includes("`") && [...text.matchAll(/\\(.)/g)].every((escape) => escapable.includes(escape[1]!))
  );
}

/** Writes literals in backticks, if each keeps its value there. */
export function rawStringFix(literals: readonly GoNode[]): Fix | undefined {
  const quoted = literals.filter((literal) => !isRaw(literal));
  // A raw string loses its carriage returns.
  if (!quoted.every((literal) => couldBeRaw(literal, '"\\') && !literal.text.includes("\r")))
    return undefined;
  return { edits: quoted.map((literal) => ({ from: literal, text: `\`${stringValue(literal)}\`` })) };
}
