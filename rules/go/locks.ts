import { originOf } from "./locals";
import type { GoNode } from "./node";
import { argumentsOf, methodCall } from "./syntax";
import type { GoView } from "./view";

export interface Lock {
  statement: GoNode;
  /** The text of what is locked, such as `s.mu`. */
  mutex: string;
  method: "Lock" | "RLock";
  release: "Unlock" | "RUnlock";
}

/** The lock that a statement takes, if it is a plain `x.Lock()` or `x.RLock()`. */
export function lockIn(statement: GoNode): Lock | undefined {
  const call = statement.children[0];
  if (!call || !statement.source.text.startsWith("Lock()", call.end - "Lock()".length)) return undefined;
  const callee = methodCall(call);
  if (callee?.name !== "Lock" && callee?.name !== "RLock") return undefined;
  const release = callee.name === "Lock" ? "Unlock" : "RUnlock";
  return { statement, mutex: callee.receiver.text, method: callee.name, release };
}

/** Each `mutex.method` within a node, whether it is called or passed on. */
export function mentionsOf(mutex: string, method: string, within: GoNode, go: GoView): GoNode[] {
  const wanted = `${mutex}.${method}`;
  return go
    .all("selector_expression", within)
    .filter(
      ({ start, end, source }) => end - start === wanted.length && source.text.startsWith(wanted, start),
    );
}

function releasesForCaller({ mutex, method, release }: Lock, closure: GoNode, go: GoView): boolean {
  return mentionsOf(mutex, release, closure, go).length > mentionsOf(mutex, method, closure, go).length;
}

/** Whether a step leaves the release to other code, as `s.unlockAndFlush()`, `s.held = true` and a closure do. */
export function handsOver(lock: Lock, step: GoNode, go: GoView): boolean {
  if (step.type === "assignment_statement" && /\.\w*(?:[hH][eo]ld|[lL]ocked) = true$/.test(step.text))
    return true;
  return go.all("call_expression", step).some((call) => {
    const name = methodCall(call)?.name ?? call.child("function")?.text ?? "";
    if (name !== "Unlock" && name !== "RUnlock" && /^\w*unlock/i.test(name)) return true;
    const closure = call.children[0]?.type === "identifier" ? originOf(call.children[0], go) : undefined;
    if (closure?.type === "func_literal" && releasesForCaller(lock, closure, go)) return true;
    return argumentsOf(call).some(
      ({ text }) => text === `&${lock.mutex}` || (text === lock.mutex && lock.mutex.includes(".")),
    );
  });
}
