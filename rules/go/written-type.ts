import { initialValue } from "./locals";
import type { GoNode } from "./node";
import { resultOfStandard } from "./standard-results";
import { argumentsOf, methodCall, unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { valueGivenTo } from "./writes";

const BASIC = /^(?:string|bool|byte|rune|u?int(?:8|16|32|64)?|uintptr|float(?:32|64)|complex(?:64|128))$/;
const COMPARING = /^(?:[=!<>]=|[<>]|&&|\|\|)$/;
const UNITS = ["Nanosecond", "Microsecond", "Millisecond", "Second", "Minute", "Hour"];
const LITERALS: Partial<Record<string, string>> = {
  interpreted_string_literal: "string",
  raw_string_literal: "string",
  int_literal: "int",
  float_literal: "float64",
  imaginary_literal: "complex128",
  rune_literal: "rune",
};
/** How many locals one answer may pass through, which bounds the work. */
const MOST_STEPS = 6;

export function isBasicType(type: string | undefined): boolean {
  return type !== undefined && BASIC.test(type);
}

/** A constant that names nothing, such as `-1` or `"a" + "b"`. */
export function isLiteral(expression: GoNode): boolean {
  const node = unparenthesized(expression);
  if (node.type === "unary_expression" || node.type === "binary_expression")
    return node.children.every(isLiteral);
  return LITERALS[node.type] !== undefined;
}

export function isZeroLiteral({ text }: GoNode): boolean {
  return /^(?:nil|0|0\.0?|0i|""|``|'\\x00'|'\\000')$/.test(text);
}

/** A type as written, but with an imported one under its package's path: `*net/http.Server`. */
export function nameOfType(type: GoNode, go: GoView): string {
  if (type.type === "pointer_type" && type.children[0]) return `*${nameOfType(type.children[0], go)}`;
  const member = go.member(type);
  return member ? `${member.path}.${member.name}` : type.text;
}

/** The type of an expression, where its own function shows it. A constant has its default type. */
export function writtenType(
  expression: GoNode | undefined,
  go: GoView,
  steps = MOST_STEPS,
): string | undefined {
  if (!expression || steps === 0) return undefined;
  const node = unparenthesized(expression);
  const of = (part: GoNode | undefined): string | undefined => writtenType(part, go, steps);
  switch (node.type) {
    case "true":
    case "false":
      return "bool";
    case "identifier":
      return typeOfName(go.declarationOf(node), go, steps - 1);
    case "composite_literal":
    case "type_assertion_expression":
    case "type_conversion_expression":
      return nameOfType(node.child("type")!, go);
    case "selector_expression":
      return go.isMember(node, "time", UNITS) ? "time.Duration" : undefined;
    case "call_expression":
      return typeOfCall(node, go, of);
    case "index_expression":
      return elementOf(of(node.child("operand")));
    case "slice_expression":
      return of(node.child("operand"))?.replace(/^\*?\[[^\]]+\]/, "[]");
    case "unary_expression":
      return typeOfUnary(node.child("operator")!.type, of(node.child("operand")));
    case "binary_expression":
      return typeOfBinary(node, go, of);
    default:
      return LITERALS[node.type];
  }
}

/** The type of a declared name, from its declaration. */
export function typeOfName(name: GoNode | undefined, go: GoView, steps = MOST_STEPS): string | undefined {
  const declaration = name?.field === "name" ? name.parent : name?.parent?.parent;
  if (!name || !declaration || declaration.type === "type_switch_statement") return undefined;
  if (declaration.type.startsWith("type_")) return undefined;
  const type = declaration.child("type");
  if (type) return (declaration.type === "variadic_parameter_declaration" ? "[]" : "") + nameOfType(type, go);
  if (declaration.type === "receive_statement")
    return name.parent?.children[0] === name ? writtenType(declaration.child("right"), go, steps) : "bool";
  if (declaration.type !== "range_clause")
    return writtenType(valueGivenTo(name) ?? initialValue(name), go, steps);
  const ranged = writtenType(declaration.child("right"), go, steps);
  if (name.parent?.children[0] !== name) return ranged === "string" ? "rune" : elementOf(ranged);
  if (ranged === "string" || ranged?.startsWith("[")) return "int";
  return isBasicType(ranged) ? ranged : /^map\[(\w+)\]/.exec(ranged ?? "")?.[1];
}

function elementOf(type: string | undefined): string | undefined {
  return type === "string" ? "byte" : /^(?:map)?\[[^[\]]*\](.+)$/.exec(type ?? "")?.[1];
}

function typeOfUnary(operator: string, operand: string | undefined): string | undefined {
  if (operator === "!") return "bool";
  if (operand === undefined) return undefined;
  if (operator === "<-") return /^(?:<-\s*)?chan\s+([^<].*)$/.exec(operand)?.[1];
  if (operator === "&") return `*${operand}`;
  return operator === "*" ? /^\*(.+)$/.exec(operand)?.[1] : operand;
}

type TypeOf = (part: GoNode | undefined) => string | undefined;

/** A literal, or an expression of literals and local constants that were given no type. */
function isUntyped(expression: GoNode, go: GoView): boolean {
  const node = unparenthesized(expression);
  if (node.type === "unary_expression" || node.type === "binary_expression")
    return node.children.every((part) => isUntyped(part, go));
  const spec = node.type === "identifier" ? go.declarationOf(node)?.parent : undefined;
  return spec ? spec.type === "const_spec" && !spec.child("type") : isLiteral(node);
}

function typeOfBinary(node: GoNode, go: GoView, of: TypeOf): string | undefined {
  const operator = node.child("operator")!.type;
  const [left, right] = node.children;
  if (COMPARING.test(operator)) return "bool";
  if (!left || !right || operator === "<<" || operator === ">>") return of(left);
  // An untyped constant takes the type of the other side, which for text is all but always `string`.
  const sides = [left, right].map((side) => ({ type: of(side), isUntyped: isUntyped(side, go) }));
  const typed = sides.filter((side) => side.type && (!side.isUntyped || side.type === "string"));
  if (typed.length > 0) return (typed.find(({ type }) => !isBasicType(type)) ?? typed[0]!).type;
  return sides.every((side) => side.isUntyped && side.type === sides[0]!.type) ? sides[0]!.type : undefined;
}

function typeOfCall(call: GoNode, go: GoView, of: TypeOf): string | undefined {
  const callee = call.children[0]!;
  const [first] = argumentsOf(call);
  if (callee.type === "identifier") {
    const name = callee.text;
    if (go.declarationOf(callee) || !first) return undefined;
    if (name === "len" || name === "cap" || name === "copy") return "int";
    if (name === "append") return of(first);
    if (name === "min" || name === "max") return of(argumentsOf(call).find((value) => !isUntyped(value, go)));
    if (name === "make") return nameOfType(first, go);
    return BASIC.test(name) ? name : undefined;
  }
  const member = go.member(callee);
  if (member) return resultOfStandard(member);
  return !first && /^(?:String|Error)$/.test(methodCall(call)?.name ?? "") ? "string" : undefined;
}
