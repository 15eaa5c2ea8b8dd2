import { neighbourOf, singleAssignment } from "@/rules/go/changes";
import { spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";

/** An `if` that does no more than pick the smaller or the larger of two values. */
export interface Choice {
  builtin: "min" | "max";
  condition: GoNode;
  /** The value if the condition holds, and the value otherwise. */
  then: GoNode;
  otherwise: GoNode;
}

export const isSame = (a: GoNode | undefined, b: GoNode | undefined): boolean =>
  a !== undefined && a.type === b?.type && spellingOf(a) === spellingOf(b);

const onlyStatement = (block: GoNode | undefined): GoNode | undefined =>
  block?.type === "block" && block.children.length === 1 ? block.children[0] : undefined;

/** `holder` is a variable that holds `otherwise` already, and may stand for it in the condition. */
function choiceOf(statement: GoNode, then: GoNode, otherwise: GoNode, holder?: GoNode): Choice | undefined {
  const condition = statement.child("condition")!;
  const operator = condition.type === "binary_expression" ? condition.child("operator")?.type : undefined;
  if (!operator || !/^[<>]=?$/.test(operator) || statement.child("initializer")) return undefined;
  const [smaller, larger] = operator.startsWith("<") ? condition.children : condition.children.toReversed();
  const isOther = (side: GoNode | undefined): boolean => isSame(side, otherwise) || isSame(side, holder);
  if (isSame(smaller, then) && isOther(larger)) return { builtin: "min", condition, then, otherwise };
  if (isSame(larger, then) && isOther(smaller)) return { builtin: "max", condition, then, otherwise };
  return undefined;
}

export interface AssignedChoice extends Choice {
  target: GoNode;
  /** The assignment above the `if`, where it has no `else`. */
  preset: GoNode | undefined;
}

/** `if a < b { x = a } else { x = b }`, or `x := b; if a < x { x = a }`. */
export function assignedChoice(statement: GoNode): AssignedChoice | undefined {
  const first = singleAssignment(onlyStatement(statement.child("consequence")));
  if (!first || first.declares || statement.field === "alternative") return undefined;
  const alternative = statement.child("alternative");
  const preset = alternative ? undefined : neighbourOf(statement, -1);
  const second = singleAssignment(preset ?? onlyStatement(alternative));
  if (!second || !isSame(first.target, second.target)) return undefined;
  const choice = choiceOf(statement, first.value, second.value, preset && first.target);
  return choice && { ...choice, target: first.target, preset };
}

/** A body that only returns one of two values, with or without `else`. */
export function returnedChoice(body: GoNode | undefined): Choice | undefined {
  const [statement, after, ...others] = body?.children ?? [];
  if (statement?.type !== "if_statement" || others.length > 0) return undefined;
  const [then, otherwise] = [
    onlyStatement(statement.child("consequence")),
    after ?? onlyStatement(statement.child("alternative")),
  ].map((last) => (last?.type === "return_statement" ? last.children[0]?.children[0] : undefined));
  return then && otherwise && choiceOf(statement, then, otherwise);
}
