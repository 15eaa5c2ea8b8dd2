import type { GoNode, SyntaxType } from "./node";

export const FUNCTIONS: SyntaxType[] = ["function_declaration", "method_declaration", "func_literal"];

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^\p{Lu}/u.test(name);
}

export function isBlank({ source, start, end }: GoNode): boolean {
  return end - start === 1 && source.text[start] === "_";
}

export function enclosingFunction(node: GoNode): GoNode | undefined {
  return node.closest(...FUNCTIONS);
}

export function unparenthesized(node: GoNode): GoNode {
  let inner = node;
  while (
    (inner.type === "parenthesized_expression" || inner.type === "parenthesized_type") &&
    inner.children[0]
  )
    inner = inner.children[0];
  return inner;
}

/** `T` for `T`, `*T`, `(*T)` and `*T[K]`; for `pkg.T` the qualified type. */
export function baseType(type: GoNode): GoNode {
  const inner = unparenthesized(type);
  const wrapped =
    inner.type === "pointer_type" || inner.type === "generic_type" ? inner.children[0] : undefined;
  return wrapped ? baseType(wrapped) : inner;
}

export interface Parameter {
  name: GoNode | undefined;
  type: GoNode;
  isVariadic: boolean;
}

/** One entry for each value of a function's `parameters`, `result` or `receiver`. */
export function parametersIn(list: GoNode | undefined): Parameter[] {
  if (!list) return [];
  if (list.type !== "parameter_list") return [{ name: undefined, type: list, isVariadic: false }];
  const parameters: Parameter[] = [];
  for (const declaration of list.children) {
    const type = declaration.child("type");
    if (!type) continue;
    const isVariadic = declaration.type === "variadic_parameter_declaration";
    const names = declaration.childrenIn("name");
    if (names.length === 0) parameters.push({ name: undefined, type, isVariadic });
    for (const name of names) parameters.push({ name, type, isVariadic });
  }
  return parameters;
}

export interface Receiver {
  name: GoNode | undefined;
  typeName: string;
  isPointer: boolean;
}

export function receiverOf(method: GoNode): Receiver | undefined {
  const [receiver] = parametersIn(method.child("receiver"));
  if (!receiver) return undefined;
  const isPointer = unparenthesized(receiver.type).type === "pointer_type";
  return { name: receiver.name, typeName: baseType(receiver.type).text, isPointer };
}

/** `K` and `V` in `func (m *Map[K, V]) Len()`. */
export function receiverTypeParameters(method: GoNode): GoNode[] {
  const type = method.child("receiver")?.children[0]?.child("type");
  const generic = type && baseType(type).parent;
  if (generic?.type !== "generic_type") return [];
  return generic.child("type_arguments")?.children.flatMap((element) => element.children) ?? [];
}

const isSpecList = (node: GoNode | undefined): boolean =>
  node?.type === "var_spec_list" || node?.type === "import_spec_list";

/** The specs of a `const`, `var`, `type` or `import` declaration, in parentheses or not. */
export function specsOf(declaration: GoNode): GoNode[] {
  const [first] = declaration.children;
  return isSpecList(first) ? first!.children : declaration.children;
}

/** The declaration that holds a spec. */
export function declarationOfSpec(spec: GoNode): GoNode | undefined {
  return isSpecList(spec.parent) ? spec.parent!.parent : spec.parent;
}

/** Whether a declaration, or one of its specs, stands outside every function. */
export function isTopLevel(node: GoNode): boolean {
  const isSpec = node.type.endsWith("_spec") || node.type === "type_alias";
  return (isSpec ? declarationOfSpec(node) : node)?.parent?.type === "source_file";
}

/** The statements of a block or of a case. */
export function statementsOf(body: GoNode | undefined): GoNode[] {
  if (!body) return [];
  return body.type === "block" ? body.children : body.children.filter((child) => !child.field);
}

export function argumentsOf(call: GoNode): GoNode[] {
  return call.child("arguments")?.children ?? [];
}

/** The parts of `receiver.Name(…)`. */
export function methodCall(node: GoNode | undefined): { receiver: GoNode; name: string } | undefined {
  const callee = node?.type === "call_expression" ? node.child("function") : undefined;
  if (callee?.type !== "selector_expression") return undefined;
  const receiver = callee.child("operand");
  const name = callee.child("field");
  return receiver && name && { receiver, name: name.text };
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{3}|.)/g;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function unescape(_: string, escape: string): string {
  if (escape.length === 1) return ESCAPES[escape] ?? escape;
  const code = /^[0-7]/.test(escape) ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}

/** The value of a string literal, or of literals joined by `+`. A byte escape gives that code point. */
export function stringValue(expression: GoNode | undefined): string | undefined {
  const node = expression && unparenthesized(expression);
  if (node?.type === "raw_string_literal") return node.text.slice(1, -1);
  if (node?.type === "interpreted_string_literal") {
    const inside = node.text.slice(1, -1);
    return inside.includes("\\") ? inside.replace(ESCAPE, unescape) : inside;
  }
  if (node?.type !== "binary_expression" || node.child("operator")?.type !== "+") return undefined;
  const right = stringValue(node.child("right"));
  if (right === undefined) return undefined;
  const left = stringValue(node.child("left"));
  return left === undefined ? undefined : left + right;
}
