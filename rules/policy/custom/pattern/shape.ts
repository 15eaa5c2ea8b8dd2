/** Trees as patterns compare them: without the nodes and tokens that only spelling brings. */
import type { GoNode } from "@/rules/go/node";
import { stringValue, unparenthesized } from "@/rules/go/syntax";

export interface Part {
  node: GoNode;
  field: string | undefined;
}

/** Counts units of work, and throws to stop it. */
export type Step = (units?: number) => void;

const WRAPPERS = [
  "expression_statement",
  "literal_element",
  "type_elem",
  "parameter_declaration",
  "field_declaration",
];

/** The grammar names these by their place, as an expression or a type. */
const SAME_KIND: Record<string, string> = {
  type_identifier: "identifier",
  field_identifier: "identifier",
  package_identifier: "identifier",
  label_name: "identifier",
  qualified_type: "selector_expression",
  raw_string_literal: "interpreted_string_literal",
};
const SPELT = /^(?:identifier|(?:int|float|imaginary|rune)_literal)$/;
const STRING = "interpreted_string_literal";

const kindOf = (node: GoNode): string => SAME_KIND[node.type] ?? node.type;

export function unwrapped(node: GoNode): GoNode {
  const isWrapper = node.children.length === 1 && node.tokens.length === 0 && WRAPPERS.includes(node.type);
  return isWrapper ? unwrapped(node.children[0]!) : node;
}

/** All that a node says besides its parts. */
export function headOf(node: GoNode): string {
  const kind = kindOf(node);
  if (kind === STRING) return `"${stringValue(node) ?? node.text}`;
  if (SPELT.test(kind)) return node.text;
  return node.tokens.reduce((head, { type }) => (type === ";" ? head : `${head} ${type}`), `(${kind}`);
}

export function partsOf(node: GoNode): Part[] {
  const kind = kindOf(node);
  if (kind === STRING) return [];
  return node.children.flatMap((child) => {
    const field = kind === "selector_expression" ? undefined : child.field;
    const members = child.type === "expression_list" ? child.children : [child];
    return members.map((member) => ({ node: unwrapped(member), field }));
  });
}

/** Whether two nodes are the same code, whatever their layout. */
export function isSameCode(first: GoNode, second: GoNode, step: Step): boolean {
  const [a, b] = [unparenthesized(first), unparenthesized(second)];
  if (a.children.length !== b.children.length && kindOf(a) !== STRING) return false;
  const heads = [headOf(a), headOf(b)] as const;
  step(1 + a.children.length + (heads[0].length + heads[1].length) / 32);
  if (heads[0] !== heads[1]) return false;
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return (
    ours.length === theirs.length &&
    ours.every(
      ({ node, field }, at) => field === theirs[at]!.field && isSameCode(node, theirs[at]!.node, step),
    )
  );
}
