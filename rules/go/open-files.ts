import { operatorOf } from "./expressions";
import type { GoNode } from "./node";
import { streamUseOf } from "./streams";
import { argumentsOf, enclosingFunction, methodCall, unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { isAssigned } from "./writes";

// These packages use a reader or writer, or wrap it, and never close it.
const BORROWERS =
  /^(?:bufio|fmt|io|io\/ioutil|(?:archive|compress|encoding|image)(?:\/.+)?|text\/tabwriter)$/;

/** The local that `x := call(…)` gives a call's first result to. */
function receiverOfResult(call: GoNode): GoNode | undefined {
  const statement = call.parent?.field === "right" ? call.parent.parent : undefined;
  return statement?.type === "short_var_declaration" ? statement.child("left")?.children[0] : undefined;
}

/** Whether a use of a file, or of a wrapper around it, certainly leaves it to its function to close. */
export function onlyBorrows(use: GoNode, go: GoView): boolean {
  const parent = use.parent;
  if (parent?.type === "selector_expression" || parent?.type === "binary_expression") return true;
  if (isAssigned(use)) return true;
  const call = parent?.type === "argument_list" ? parent.parent : undefined;
  const callee = go.member(call?.child("function"));
  if (!callee) return streamUseOf(use, go) !== undefined;
  if (!call || !BORROWERS.test(callee.path)) return false;
  if (!/^New|Reader$|Writer$|Closer$/.test(callee.name)) return true;
  const wrapper = receiverOfResult(call);
  if (!wrapper) return onlyBorrows(call, go);
  const owner = enclosingFunction(use);
  return go.usesOf(wrapper).every((next) => enclosingFunction(next) === owner && onlyBorrows(next, go));
}

/** The uses of an open call's error variable that still hold that call's error. */
export function usesOfOpenError(error: GoNode | undefined, go: GoView): GoNode[] {
  const declared = error && go.declarationOf(error);
  const later = declared ? go.usesOf(declared).filter((use) => use.start > error.start) : [];
  const writes = later.filter(isAssigned);
  const isOverwritten = (use: GoNode): boolean =>
    writes.some((write) => write.start <= use.start && write.parent?.parent?.parent?.contains(use));
  return later.filter((use) => !isOverwritten(use));
}

/** A condition's value once a file is open: its error is `nil`, and the file is not. */
export function valueWhenOpen(
  expression: GoNode,
  errors: readonly GoNode[],
  files: readonly GoNode[],
): boolean | undefined {
  const condition = unparenthesized(expression);
  const operator = operatorOf(condition);
  if (operator === "!") {
    const value = valueWhenOpen(condition.children[0]!, errors, files);
    return value === undefined ? undefined : !value;
  }
  // `os.IsNotExist(err)` and `errors.Is(err, …)`.
  if (/^[IA]s(?![a-z])/.test(methodCall(condition)?.name ?? "")) {
    return errors.includes(argumentsOf(condition)[0]!) ? false : undefined;
  }
  if (operator === "==" || operator === "!=") {
    const { children } = condition;
    const isNil = children.some((side) => side.type === "nil");
    if (children.some((side) => errors.includes(side))) return isNil === (operator === "==");
    return isNil && children.some((side) => files.includes(side)) ? operator === "!=" : undefined;
  }
  if (operator !== "&&" && operator !== "||") return undefined;
  const values = condition.children.map((side) => valueWhenOpen(side, errors, files));
  const decisive = operator === "||";
  if (values.includes(decisive)) return decisive;
  return values.includes(undefined) ? undefined : !decisive;
}
