/** What the rules that carry several of staticcheck's checks have in common. */
import type { GoNode, Place } from "@/rules/go/node";
import { argumentsOf, unparenthesized } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import type { LinterCheck, Visit, MessageArguments } from "@/rules/rule";

export const staticcheckBugs = "Staticcheck's checks for bugs";

export type Go = Visit<unknown, never>;

/** A peer that reports the findings which `expectFor` records under its check. */
export function staticcheck<Options>(check: string, message: string, lacks?: string): LinterCheck<Options> {
  return { linter: "staticcheck", check, message, lacks, when: (words) => words.check === check };
}

export function expectFor(
  check: string,
  go: Go,
  at: Place,
  complies: boolean,
  advice: string,
  words?: MessageArguments,
): void {
  go.expect(at, complies, advice, complies ? undefined : { words: { ...words, check } });
}

/** The ids of some members of a package or a type, as in `idsIn("strings", "Trim TrimLeft")`. */
export function idsIn(owner: string, names: string): string[] {
  return names.split(/\s+/).map((name) => `${owner}.${name}`);
}

export function constantInteger(node: GoNode | undefined, go: GoView): bigint | undefined {
  const { value } = go.evaluate(node);
  return typeof value === "bigint" ? value : undefined;
}

/** The value of an integer that is written out, with or without a sign. */
export function literalInteger(node: GoNode | undefined, go: GoView): bigint | undefined {
  const inner = node && unparenthesized(node);
  const digits = inner?.token("-") && inner.type === "unary_expression" ? inner.children[0] : inner;
  return digits?.type === "int_literal" ? constantInteger(inner, go) : undefined;
}

/** `x` in the conversion `T(x)`. */
export function convertedValue(node: GoNode | undefined, go: GoView): GoNode | undefined {
  if (node?.type === "type_conversion_expression") return node.child("operand");
  const isConversion = node?.type === "call_expression" && go.evaluate(node.children[0]).isType;
  return isConversion ? argumentsOf(node)[0] : undefined;
}

/** Whether code is part of an example, which staticcheck allows to be incomplete. */
export function isInExample(node: GoNode, go: GoView): boolean {
  return go.isTest && (node.closest("function_declaration")?.child("name")?.text ?? "").startsWith("Example");
}
