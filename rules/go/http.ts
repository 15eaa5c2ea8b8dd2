import { initialValue, originOf } from "./locals";
import type { GoNode } from "./node";
import { enclosingFunction, methodCall, unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { isAssigned, valueGivenTo } from "./writes";

/** Functions of `net/http`, and methods of its client, that make a request with no context. */
export const SHORTHAND_REQUESTS = ["Get", "Head", "Post", "PostForm"];

/** The variable or field that a value, or its address, is declared as or assigned to. */
export function holderOf(value: GoNode): GoNode | undefined {
  const held = value.parent?.type === "unary_expression" ? value.parent : value;
  const entry = held.parent?.field === "value" ? held.parent.parent : undefined;
  if (entry?.type === "keyed_element") return entry.child("key")?.children[0];
  const statement = held.parent?.type === "expression_list" ? held.parent.parent : undefined;
  const targets = statement?.child("left")?.children ?? statement?.childrenIn("name");
  return targets?.find((target) => valueGivenTo(target) === held);
}

/** The values of a struct literal's fields, with those that its function assigns to them later. */
export function fieldsSetOn(literal: GoNode, go: GoView): Map<string, GoNode> {
  const fields = new Map<string, GoNode>();
  for (const entry of literal.child("body")?.children ?? []) {
    const value = entry.child("value")?.children[0];
    if (value) fields.set(entry.child("key")?.text ?? "", value);
  }
  const holder = holderOf(literal);
  const owner = enclosingFunction(literal);
  if (!holder || !owner) return fields;
  const isField = holder.parent?.field === "key";
  for (const target of go.all("selector_expression", owner)) {
    if (!isAssigned(target) || target.start < literal.end) continue;
    const operand = target.child("operand")!;
    // An embedded struct's fields are set straight on the outer value.
    const isEmbedded = isField && holder.text === literal.child("type")?.child("name")?.text;
    const isHeld = operand.text === holder.text || (isField && operand.child("field")?.text === holder.text);
    if (isHeld || isEmbedded) fields.set(target.child("field")!.text, valueGivenTo(target) ?? target);
  }
  return fields;
}

/** A timeout of zero is none. */
export function isTimeout(value: GoNode | undefined): boolean {
  return value !== undefined && !/^0(?:$|\s*\*)/.test(value.text);
}

/** Whether a request has a context; undefined for one that was built elsewhere. */
export function carriesContext(request: GoNode | undefined, go: GoView): boolean | undefined {
  const expression = request && unparenthesized(request);
  if (!expression) return undefined;
  const name = expression.type === "identifier" ? go.declarationOf(expression) : undefined;
  const rewrites = name
    ? go.usesOf(name).filter((use) => isAssigned(use) && use.start < expression.start)
    : [];
  const verdicts = [originOf(expression, go), ...rewrites.map(initialValue)].map((value) => {
    if (/^(?:WithContext|Clone|NewRequestWithContext)$/.test(methodCall(value)?.name ?? "")) return true;
    return go.isCallTo(value, "net/http", "NewRequest") ? false : undefined;
  });
  return verdicts.includes(true) || verdicts.at(-1);
}
