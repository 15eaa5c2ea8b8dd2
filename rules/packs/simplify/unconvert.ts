import * as z from "zod";
import { conversionOf } from "@/rules/go/callees";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { unparenthesized } from "@/rules/go/syntax";
import { shortTypeName } from "@/rules/go/types/format";
import { basicName } from "@/rules/go/types/predicates";
import { identical } from "@/rules/go/types/relations";
import type { Type } from "@/rules/go/types/type";
import { isUntyped } from "@/rules/go/types/universe";
import { flag } from "@/rules/peers";
import { defineRule, type Visit } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const options = z.strictObject({
  checkFloats: flag(
    "Also report floating-point conversions, which keep the compiler from fusing operations.",
  ),
  sameContextOnly: flag("Report a conversion only where the code around it asks for that very type."),
});

type Go = Visit<z.infer<typeof options>, never>;

/** `1 << n` takes its type from the conversion around it. */
function takesTypeFromContext(value: GoNode, go: Go): boolean {
  const node = unparenthesized(value);
  if (isUntyped(go.typeOf(node))) return true;
  const operator = operatorOf(node);
  if (!operator || (node.type === "unary_expression" && !"+-^!".includes(operator))) return false;
  const operands = operator === "<<" || operator === ">>" ? node.children.slice(0, 1) : node.children;
  return operands.every((operand) => takesTypeFromContext(operand, go));
}

function suitsContext(node: GoNode, type: Type, go: Go): boolean {
  const outer = node.parent!;
  if (outer.parent?.type === "short_var_declaration") return true;
  const other = outer.type === "binary_expression" ? outer.children.find((side) => side !== node) : undefined;
  return identical(type, other ? go.typeOf(other) : go.expectedType(node)) === true;
}

function checkConversion(node: GoNode, go: Go): void {
  const conversion = conversionOf(node, go);
  if (!conversion) return;
  const { type, value } = conversion;
  const isSame = identical(type, go.typeOf(value));
  if (isSame === undefined || takesTypeFromContext(value, go)) return;
  if (isSame && !go.options.checkFloats && /float|complex/.test(basicName(type))) return;
  if (isSame && go.options.sameContextOnly && !suitsContext(node, type, go)) return;
  go.expect(
    node,
    !isSame,
    isSame ? `remove the conversion: the value has the type ${shortTypeName(type)} already` : "",
  );
}

export default defineRule<never, Go["options"]>({
  id: "unconvert",
  severity: "design",
  peers: [
    {
      linter: "unconvert",
      message: "unnecessary conversion",
      lacks: "values from dependencies",
      settings: ["fast-math", "safe"],
      follow: (settings) => ({
        checkFloats: settings["fast-math"] === true,
        sameContextOnly: settings.safe === true,
      }),
    },
  ],
  options,
  docs: {
    summary: "Do not convert a value to the type that it has.",
    site: "A conversion of a value that has a type.",
    why: "It does nothing, and makes the reader think that the types differ.",
    bad: `func total(count int, size int64) int64 {
	return int64(count) * int64(size)
}`,
    good: `func total(count int, size int64) int64 {
	return int64(count) * size
}`,
    source: commonLinters,
    notes: "There is no fix, because a conversion that is needless on one system may be needed on another.",
  },
  visit: { call_expression: checkConversion, type_conversion_expression: checkConversion },
});
