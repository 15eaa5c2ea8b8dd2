/** The type that the surrounding code asks of a value. */
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction } from "@/rules/go/syntax";
import { calledOperand, parameterAt } from "./calls";
import type { Evaluator } from "./evaluator";
import { coreType } from "./generics";
import { type GoObject, type Type, UNKNOWN, withoutPointer } from "./type";

/** The type that a `{…}` fills. In a list of pointers, it may stand for `&T{…}`. */
function filledType(body: GoNode | undefined, go: Evaluator): Type {
  return coreType(withoutPointer(coreType(go.typeOf(body))));
}

/** The field that a name stands for, if it is the key of a literal. Its kind is "unknown" if it only may be one. */
export function fieldOfKey(name: GoNode, go: Evaluator): GoObject | undefined {
  const pair = name.parent?.parent;
  if (pair?.type !== "keyed_element" || pair.children[0] !== name.parent) return undefined;
  const type = filledType(pair.parent, go);
  const field = type.kind === "struct" ? type.fields.get(name.text) : undefined;
  if (field || (type.kind !== "struct" && type.kind !== "unknown")) return field;
  const literal = withoutPointer(go.typeOf(pair.parent));
  const id = literal.kind === "unknown" && literal.id ? `${literal.id}.${name.text}` : "";
  return { kind: "unknown", name: name.text, id, path: "", type: UNKNOWN };
}

function elementType(element: GoNode, go: Evaluator): Type {
  const pair = element.parent?.type === "keyed_element" ? element.parent : undefined;
  const body = (pair ?? element).parent;
  const type = filledType(body, go);
  if (pair?.children[0] === element) return type.kind === "map" ? type.key : UNKNOWN;
  if (type.kind !== "struct") return "element" in type ? type.element : UNKNOWN;
  const field = pair
    ? type.fields.get(pair.children[0]!.text)
    : type.fields.all()[body!.children.indexOf(element)];
  return field?.type ?? UNKNOWN;
}

function listedType(value: GoNode, list: GoNode, go: Evaluator): Type {
  const statement = list.parent;
  const pick = (types: readonly Type[]): Type =>
    types.length === list.children.length ? types[list.children.indexOf(value)]! : UNKNOWN;
  if (statement?.type === "var_spec" || statement?.type === "const_spec")
    return go.typeIn(statement.child("type"));
  if (statement?.type === "assignment_statement" && list.field === "right")
    return pick(statement.child("left")?.children.map((target) => go.typeOf(target)) ?? []);
  const signature =
    statement?.type === "return_statement" ? go.typeOf(enclosingFunction(statement)) : UNKNOWN;
  return signature.kind === "function" ? pick(signature.results) : UNKNOWN;
}

export function expectedTypeOf(value: GoNode, go: Evaluator): Type {
  const { parent } = value;
  switch (parent?.type) {
    case "parenthesized_expression":
      return expectedTypeOf(parent, go);
    case "literal_element":
      return elementType(parent, go);
    case "expression_list":
      return listedType(value, parent, go);
    case "send_statement": {
      const channel = coreType(go.typeOf(parent.children[0]));
      return value !== parent.children[0] && channel.kind === "channel" ? channel.element : UNKNOWN;
    }
    case "argument_list": {
      const call = parent.parent!;
      const index = parent.children.indexOf(value);
      const isSpread = value.type === "variadic_argument";
      const slice = calledOperand(call, go).object?.id === "append" ? coreType(go.typeOf(call)) : UNKNOWN;
      if (slice.kind === "slice" && index > 0 && !isSpread) return slice.element;
      const signature = go.signatureOf(call);
      return signature ? parameterAt(signature, index, isSpread) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}
