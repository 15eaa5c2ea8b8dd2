import { changesOf, isChange, singleAssignment } from "@/rules/go/changes";
import { spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { ASSIGNING, targetsOf } from "@/rules/go/writes";

const INTEGER_TYPE = /^(?:u?int(?:8|16|32|64|ptr)?|byte|rune)$/;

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
  const isConversion = node?.type === "call_expression" && INTEGER_TYPE.test(node.children[0]!.text);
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

/** The argument of `len(…)`. */
function measuredIn(node: GoNode | undefined, go: GoView): GoNode | undefined {
  const isLength = node?.type === "call_expression" && go.isBuiltin(node.child("function"), "len");
  return isLength ? argumentsOf(node)[0] : undefined;
}

/** The argument of `len(…)`, if it is a slice or an array. */
export function measuredList(node: GoNode | undefined, go: GoView): GoNode | undefined {
  const measured = measuredIn(node, go);
  const kind = measured && underlying(go.typeOf(measured)).kind;
  return kind === "slice" || kind === "array" ? measured : undefined;
}

/** Whether the limit is a constant, a local that never changes, or the length of such a slice. */
export function hasFixedLimit({ limit }: CountingLoop, go: GoView): boolean {
  if (go.evaluate(limit).isConstant) return true;
  return changesOf(measuredList(limit, go) ?? limit, go)?.length === 0;
}

export function keepsCounter({ body, counter, declares, clause }: CountingLoop, go: GoView): boolean {
  const name = go.declarationOf(counter);
  if (!name) return false;
  // A range leaves the counter at the last index, one short of the limit.
  const isReadLater = (use: GoNode): boolean =>
    use.start > body.end || use.closest("func_literal") !== clause.closest("func_literal");
  if (!declares && name.parent?.parent?.field === "result") return false;
  return !go.usesOf(name).some((use) => (body.contains(use) ? isChange(use) : isReadLater(use)));
}

/** What intrange asks: that the body has no assignment to the counter or the limit. */
export function looksUnchanged({ body, counter, limit }: CountingLoop, go: GoView): boolean {
  const watched = [counter, measuredIn(limit, go) ?? limit];
  const targets = [
    ...ASSIGNING.flatMap((type) => go.all(type, body).flatMap(targetsOf)),
    ...go.all("short_var_declaration", body).flatMap((node) => node.child("left")?.children ?? []),
  ];
  // Setting an element counts as a change of the whole.
  const changes = (target: GoNode, value: GoNode): boolean =>
    target.type === "index_expression" && value.type !== "index_expression"
      ? changes(target.children[0]!, value)
      : spellingOf(target) === spellingOf(value);
  return !targets.some((target) => watched.some((value) => changes(target, value)));
}

/** The second line of intrange's message. */
export function warningFor({ declares, limit }: CountingLoop, go: GoView): string {
  const callee = limit.type === "call_expression" ? limit.children[0]?.text : undefined;
  const isCall = callee && !INTEGER_TYPE.test(callee) && !measuredIn(limit, go);
  const cause = declares ? isCall && "returned by a function or method" : "not part of the loop's scope";
  return cause ? `\nBecause the key is ${cause}, take care to consider side effects.` : "";
}
