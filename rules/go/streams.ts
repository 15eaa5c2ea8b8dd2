import type { GoNode } from "./node";
import { isStandard } from "./standard-library";
import { isType } from "./types/predicates";
import type { GoView } from "./view";

/** Whether an argument is given as an `io.Reader` or `io.Writer` to the standard library, which only reads or writes it. */
export function streamUseOf(argument: GoNode, go: GoView): "Read" | "Write" | undefined {
  const call = argument.parent?.type === "argument_list" ? argument.parent.parent : undefined;
  const path = call && go.callee(call)?.path;
  // A request closes its body, if that can be closed.
  if (!path || !isStandard(path) || /^net\/http/.test(path)) return undefined;
  const wanted = go.expectedType(argument);
  return isType(wanted, "io.Reader") ? "Read" : isType(wanted, "io.Writer") ? "Write" : undefined;
}

/** `Close`, for the `f` of `f.Close`. */
export function selectedFrom(operand: GoNode): string | undefined {
  return operand.parent?.type === "selector_expression" ? operand.parent.child("field")?.text : undefined;
}
