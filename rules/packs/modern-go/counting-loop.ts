import { singleAssignment } from "../../go/changes";
import type { GoNode } from "../../go/node";
import { argumentsOf } from "../../go/syntax";
import { isInteger } from "../../go/value-types";

/** A loop that counts from zero to a limit in steps of one. */
export interface CountingLoop {
  clause: GoNode;
  body: GoNode;
  counter: GoNode;
  zero: GoNode;
  declares: boolean;
  limit: GoNode;
  /** As written, with the counter on either side. */
  operator: string;
}

/** The digits of `7` or of `uint8(7)`. */
export function integerIn(node: GoNode | undefined): string | undefined {
  if (node?.type === "int_literal") return node.text;
  const isConversion = node?.type === "call_expression" && isInteger(node.child("function")?.text);
  return isConversion ? integerIn(argumentsOf(node)[0]) : undefined;
}

function addsOne(update: GoNode | undefined, name: string): boolean {
  if (update?.type === "inc_statement") return update.children[0]?.text === name;
  const step = update?.text.replaceAll(" ", "");
  return step === `${name}+=1` || step === `${name}=${name}+1` || step === `${name}=1+${name}`;
}

export function countingLoop(clause: GoNode): CountingLoop | undefined {
  const start = singleAssignment(clause.child("initializer"));
  if (start?.target.type !== "identifier" || !/^(?:0[xX])?0$/.test(integerIn(start.value) ?? ""))
    return undefined;
  const condition = clause.child("condition");
  const operator = condition?.type === "binary_expression" ? condition.child("operator")?.type : undefined;
  if (!condition || !operator || !/^[<>]=?$/.test(operator)) return undefined;
  const [compared, limit] = operator.startsWith("<") ? condition.children : condition.children.toReversed();
  const { target: counter, value: zero, declares } = start;
  const body = clause.parent?.child("body");
  if (!body || !limit || compared?.text !== counter.text || !addsOne(clause.child("update"), counter.text))
    return undefined;
  return { clause, body, counter, zero, declares, limit, operator };
}
