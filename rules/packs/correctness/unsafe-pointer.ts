import { conversionOf } from "@/rules/go/callees";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, unparenthesized } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { basicName, isType } from "@/rules/go/types/predicates";
import type { Type } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const isHeader = (type: Type): boolean =>
  isType(type, "reflect.SliceHeader") || isType(type, "reflect.StringHeader");

/** Whether it is `uintptr(pointer)`, with offsets or masks at most. */
function isFreshAddress(expression: GoNode, go: GoView): boolean {
  const node = unparenthesized(expression);
  if (node.type === "binary_expression")
    return (
      ["+", "-", "&^"].includes(operatorOf(node)!) &&
      isFreshAddress(node.child("left")!, go) &&
      !isFreshAddress(node.child("right")!, go)
    );
  const conversion = conversionOf(node, go);
  return conversion !== undefined && basicName(go.typeOf(conversion.value)) === "unsafe.Pointer";
}

/** Whether it is one of the addresses that `reflect` keeps valid. */
function isFromReflect(node: GoNode, go: GoView): boolean {
  if (node.type === "call_expression")
    return /^reflect\.Value\.(?:Pointer|UnsafeAddr)$/.test(go.callee(node)?.id ?? "");
  const owner = node.child("field")?.text === "Data" ? go.typeOf(node.child("operand")) : undefined;
  return owner?.kind === "pointer" && isHeader(owner.element);
}

function hasUnknownPart(expression: GoNode, go: GoView): boolean {
  return go
    .all("call_expression", expression)
    .some((call) => argumentsOf(call).some((value) => go.typeOf(value).kind === "unknown"));
}

export default defineRule({
  id: "unsafe-pointer",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "unsafeptr",
      message: "possible misuse of unsafe.Pointer",
      when: ({ header }) => !header,
      lacks: "addresses that come from a dependency",
    },
    { linter: "govet", check: "unsafeptr", message: "possible misuse of {header}", narrow: true },
  ],
  docs: {
    summary: "Do not turn a stored `uintptr` back into a pointer.",
    site: "A conversion of a `uintptr` to `unsafe.Pointer`, and a `reflect.SliceHeader` or `StringHeader` that is copied or has its address taken.",
    why: "The garbage collector does not see an address that is held in an integer, and may move or free what it points at.",
    bad: `import "unsafe"

func next(p unsafe.Pointer) unsafe.Pointer {
	address := uintptr(p) + 8
	return unsafe.Pointer(address)
}`,
    good: `import "unsafe"

func next(p unsafe.Pointer) unsafe.Pointer {
	return unsafe.Pointer(uintptr(p) + 8)
}`,
    source: commonLinters,
  },
  visit: {
    call_expression: using(["unsafe"], (call, go) => {
      const address = go.isCallTo(call, "unsafe", "Pointer") ? argumentsOf(call)[0] : undefined;
      if (!address || basicName(go.typeOf(address)) !== "uintptr") return;
      const isSafe = isFreshAddress(address, go) || isFromReflect(unparenthesized(address), go);
      if (isSafe || !hasUnknownPart(address, go))
        go.expect(call, isSafe, "keep the address in a pointer, and move it with unsafe.Add");
    }),
    unary_expression: using(["reflect"], (node, go) => {
      const operator = operatorOf(node);
      if (operator !== "&" && operator !== "*") return;
      const { type, isType: isWrittenType } = go.evaluate(operator === "&" ? node.child("operand") : node);
      if (!isWrittenType && isHeader(type))
        go.expect(node, false, "use unsafe.Slice or unsafe.String in place of a header", {
          words: { header: formatType(type) },
        });
    }),
  },
});
