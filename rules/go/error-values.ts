import { isError } from "./errors";
import type { GoNode } from "./node";
import { unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { typeOfName } from "./written-type";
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
  if (node.type !== "identifier") return isError(node, go);
  const name = go.declarationOf(node);
  // At package level, a name such as `scanError` is as often a constant.
  if (!name) return /^err$|Err$/.test(node.text);
  const type = typeOfName(name, go);
  if (type && (name.field === "name" || name.parent?.children.length === 1 || isAsserted(name)))
    return type === "error";
  // A type switch narrows its variable, and `recover` gives any value.
  const origin = initialValue(name);
  if (name.parent?.field === "alias" || origin?.text === "recover()") return false;
  if (origin && (isSentinel(origin, go) || origin.text === "err")) return true;
  return type === "error" || (isError(node, go) && !ABOUT_AN_ERROR.test(node.text));
}

function isAsserted(name: GoNode): boolean {
  return initialValue(name)?.type === "type_assertion_expression";
}

/** Whether a node stands in `Is(error) bool`, the method that `errors.Is` calls to compare one link. */
export function isInIsMethod(node: GoNode): boolean {
  const method = node.closest("method_declaration");
  return method?.child("name")?.text === "Is" && method.child("result")?.text === "bool";
}
