import { isError } from "./errors";
import type { GoNode } from "./node";
import { agreedTypes, type Declared } from "./package-types";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { isBasicType, isLiteral, typeOfName } from "./written-type";
import { initialValue } from "./locals";

const SENTINEL = /^[eE]rr[A-Z]/;
/** Names such as `errCount` and `ErrCodeBusy` are about an error, and are none. */
const ABOUT_AN_ERROR =
  /^[eE]rr(?:Code|No$|Type|Kind|Level|Count|Num|Ch$|Chan$|Buf)|(?:Msg|Message|Str|String|Text|Fmt|Format|Prefix|Output)$/;
const OTHER_SENTINELS =
  /^(?:io\.EOF|context\.(?:Canceled|DeadlineExceeded)|(?:io\/fs|path\/filepath)\.Skip(?:Dir|All))$/;

/** Whether an expression names a package-level error, such as `io.EOF` or `errClosed`. */
export function isSentinel(expression: GoNode, go: GoView): boolean {
  const member = go.member(expression);
  if (member && OTHER_SENTINELS.test(`${member.path}.${member.name}`)) return true;
  const name = member?.name ?? (expression.type === "identifier" ? expression.text : "");
  return SENTINEL.test(name) && !ABOUT_AN_ERROR.test(name) && (!!member || !go.declarationOf(expression));
}

/** Whether an expression has the type `error` itself: by its declaration, or else by its name. */
export function isErrorValue(expression: GoNode | undefined, go: GoView): boolean {
  const node = expression && unparenthesized(expression);
  if (!node) return false;
  if (isSentinel(node, go) || go.isCallTo(node, "errors", ["New", "Unwrap", "Join"])) return true;
  if (node.type === "selector_expression") return isError(node, go) && !isPlainField(node, go);
  if (node.type !== "identifier") return isError(node, go);
  const name = go.declarationOf(node);
  // At package level, a name such as `scanError` is as often a constant.
  if (!name) return /^err$|Err$/.test(node.text);
  const type = typeOfName(name, go);
  if (type && (name.field === "name" || name.parent?.children.length === 1 || isCommaOk(name)))
    return type === "error";
  // A type switch narrows its variable, and `recover` gives any value.
  const origin = initialValue(name);
  if (name.parent?.field === "alias" || origin?.text === "recover()") return false;
  if (origin && (isSentinel(origin, go) || origin.text === "err")) return true;
  return type === "error" || (isError(node, go) && !ABOUT_AN_ERROR.test(node.text));
}

let lastSearch: { root: GoNode; plain: Set<string> } | undefined;

/** The fields that a chunk declares only with basic types, as `.name`, and the selectors that it sets against a literal. */
function plainValuesIn(go: GoView): Set<string> {
  const types: Declared[] = go.all("field_declaration").flatMap((field) => {
    const kind = isBasicType(field.child("type")?.text) ? "basic" : "";
    return field.childrenIn("name").map(({ text }): Declared => [`.${text}`, kind]);
  });
  const plain = new Set([...agreedTypes(types)].flatMap(([key, kind]) => (kind ? key : [])));
  for (const { children } of go.all("binary_expression")) {
    const selector = children.find(({ type }) => type === "selector_expression");
    if (selector && children.some(isLiteral)) plain.add(selector.text);
  }
  return plain;
}

/** A reply or a test's row often keeps text in a field named `err`. The code around it may show that. */
function isPlainField(selector: GoNode, go: GoView): boolean {
  if (lastSearch?.root !== go.root) lastSearch = { root: go.root, plain: plainValuesIn(go) };
  return lastSearch.plain.has(selector.text) || lastSearch.plain.has(`.${selector.child("field")?.text}`);
}

/** As in `v, ok := x.(T)` and `v, ok := <-c`, where one value gives both names their types. */
function isCommaOk(name: GoNode): boolean {
  const value = initialValue(name);
  if (name.parent?.parent?.type === "receive_statement") return true;
  return value?.type === "type_assertion_expression" || value?.child("operator")?.type === "<-";
}

/** Whether a node stands in `Is(error) bool`, the method that `errors.Is` calls to compare one link. */
export function isInIsMethod(node: GoNode): boolean {
  const method = node.closest("method_declaration");
  return method?.child("name")?.text === "Is" && method.child("result")?.text === "bool";
}
