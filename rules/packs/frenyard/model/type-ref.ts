import type { GoNode } from "@/rules/go/node";
import { argumentsOf, baseType, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";

/** A package-level name as some file spells it. */
export interface TypeRef {
  name: string;
  /** The import path; absent for the file's own package. */
  path?: string;
  isPointer: boolean;
}

/** An expression like `w.base.window`, by the type of its first name and the fields after it. */
export interface FieldPath {
  root: TypeRef;
  fields: string[];
}

export function typeRef(type: GoNode | undefined, go: GoView): TypeRef | undefined {
  if (!type) return undefined;
  const isPointer = unparenthesized(type).type === "pointer_type";
  const base = baseType(type);
  const member = go.member(base);
  if (member) return { ...member, isPointer };
  const isName = base.type === "type_identifier" || base.type === "identifier";
  return isName && !go.declarationOf(base) ? { name: base.text, isPointer } : undefined;
}

/** The type of a literal, `new(T)`, a parameter, or a local that starts as one of those. */
export function typeOfValue(expression: GoNode | undefined, go: GoView): TypeRef | undefined {
  const node = expression && unparenthesized(expression);
  const pointerTo = (type: TypeRef | undefined): TypeRef | undefined => type && { ...type, isPointer: true };
  switch (node?.type) {
    case "composite_literal":
      return typeRef(node.child("type"), go);
    case "unary_expression":
      return node.token("&") && pointerTo(typeOfValue(node.child("operand"), go));
    case "call_expression":
      return go.isBuiltin(node.child("function"), "new")
        ? pointerTo(typeRef(argumentsOf(node)[0], go))
        : undefined;
    case "identifier":
      return typeOfLocal(go.declarationOf(node), go);
    default:
      return undefined;
  }
}

function typeOfLocal(name: GoNode | undefined, go: GoView): TypeRef | undefined {
  const holder = name?.parent;
  if (!name || !holder) return undefined;
  if (holder.type === "var_spec" && !holder.child("type")) {
    return typeOfValue(holder.child("value")?.children[holder.childrenIn("name").indexOf(name)], go);
  }
  if (holder.type === "var_spec" || holder.type === "parameter_declaration") {
    return typeRef(holder.child("type"), go);
  }
  if (holder.parent?.type !== "short_var_declaration") return undefined;
  return typeOfValue(holder.parent.child("right")?.children[holder.children.indexOf(name)], go);
}

export function fieldPath(expression: GoNode | undefined, go: GoView): FieldPath | undefined {
  const fields: string[] = [];
  let node = expression;
  for (; node?.type === "selector_expression"; node = node.child("operand")) {
    fields.unshift(node.child("field")?.text ?? "");
  }
  const root = typeOfValue(node, go);
  return root && { root, fields };
}

/** The type of a `{…}`, which the elements of a slice or a map take from their container. */
export function typeOfLiteral(body: GoNode, go: GoView): TypeRef | undefined {
  if (body.parent?.type === "composite_literal") return typeRef(body.parent.child("type"), go);
  const element = body.parent;
  const container = element?.closest("literal_value")?.parent?.child("type");
  const isKey = element?.parent?.type === "keyed_element" && element.parent.children[0] === element;
  return typeRef(container?.child("element") ?? container?.child(isKey ? "key" : "value"), go);
}
