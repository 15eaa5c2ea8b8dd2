import type { GoNode } from "./node";
import { methodCall, unparenthesized } from "./syntax";
import { implementsError, isType } from "./types/predicates";
import type { GoView } from "./view";

/** Whether an expression has the type `error` itself, not just a type that implements it. */
export function isError(expression: GoNode | undefined, go: GoView): boolean {
  return isType(go.typeOf(expression), "error");
}

/** Whether a node is in `Is(error) bool`, the method that `errors.Is` calls to compare one error of a chain. */
export function isInIsMethod(node: GoNode): boolean {
  const method = node.closest("method_declaration");
  return method?.child("name")?.text === "Is" && method.child("result")?.text === "bool";
}

/** The value that an `if` compares with nil, if that is its whole condition. */
export function nilCheckIn(statement: GoNode): { value: GoNode; operator: "==" | "!=" } | undefined {
  const written = statement.child("condition");
  const condition = written && unparenthesized(written);
  const operator = condition?.child("operator")?.type;
  if (!condition || (operator !== "==" && operator !== "!=")) return undefined;
  const [left, right] = condition.children;
  const value = right?.type === "nil" ? left : left?.type === "nil" ? right : undefined;
  return value && { value, operator };
}

/** Whether the code returns or passes a value as an `error`, or passes on the text of its `Error` method. */
function isUsedAsError(use: GoNode, go: GoView): boolean {
  const call = use.parent!.parent!;
  return use.field === "operand" && methodCall(call)?.name === "Error"
    ? call.child("arguments")!.children.length === 0 && isType(go.expectedType(call), "string")
    : isType(go.expectedType(use), "error");
}

/** A variable that holds a dependency's result has no known type, but its uses may show it. */
function holdsError(value: GoNode, go: GoView): boolean {
  const type = go.typeOf(value);
  if (type.kind !== "unknown") return implementsError(type);
  const variable = value.type === "identifier" ? go.declarationOf(value) : undefined;
  return variable !== undefined && go.usesOf(variable).some((use) => isUsedAsError(use, go));
}

/** How an `if` compares an error with nil, if that is its whole condition. It asks for types, so call it last. */
export function errorCheckIn(statement: GoNode, go: GoView): "==" | "!=" | undefined {
  const check = nilCheckIn(statement);
  return check && holdsError(check.value, go) ? check.operator : undefined;
}
