import { changesOf } from "@/rules/go/changes";
import { operatorOf } from "@/rules/go/expressions";
import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, unparenthesized } from "@/rules/go/syntax";
import { type Type, underlying } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { gosecPeer } from "@/rules/gosec";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

interface Integer {
  name: string;
  isSigned: boolean;
  /** How many bits its largest value has, on a 64-bit machine. */
  bits: number;
  isWord: boolean;
}

/** The values of an expression that nothing limits. */
type Spread = "any" | "not negative";

const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
const LIMITED_RESULTS = /^(?:strconv\.Parse|time\.Time\.Unix\w)/;
const DEEPEST = 6;

function integerOf(type: Type): Integer | undefined {
  const basic = underlying(type);
  const [, unsigned, size] = (basic.kind === "basic" && /^(u?)int(\d*)(?:ptr)?$/.exec(basic.name)) || [];
  if (basic.kind !== "basic" || size === undefined) return undefined;
  const bits = Number(size || 64) - (unsigned ? 0 : 1);
  return { name: basic.alias ?? basic.name, isSigned: !unsigned, bits, isWord: !size };
}

const comparedByFunction = new WeakMap<GoNode, Set<string>>();

/** The text of every value that a function compares or switches on. Any of those tests may be a range check. */
function comparedIn(owner: GoNode, go: GoView): Set<string> {
  let compared = comparedByFunction.get(owner);
  if (compared) return compared;
  comparedByFunction.set(owner, (compared = new Set()));
  const tests = [
    ...go
      .all("binary_expression", owner)
      .flatMap((test) => (COMPARISONS.includes(operatorOf(test)!) ? test.children : [])),
    ...go.all("expression_switch_statement", owner).flatMap((statement) => statement.childrenIn("value")),
  ];
  for (let node; (node = tests.pop());) {
    compared.add(node.text);
    if (/^(?:binary|unary|parenthesized)_expression$/.test(node.type)) tests.push(...node.children);
    else if (node.type === "call_expression") tests.push(...argumentsOf(node));
  }
  return compared;
}

/** Undefined where something may limit the value. */
function spreadOf(expression: GoNode, compared: Set<string>, go: GoView, depth = 0): Spread | undefined {
  const node = unparenthesized(expression);
  if (depth > DEEPEST || compared.has(node.text)) return undefined;
  const of = (part: GoNode): Spread | undefined => spreadOf(part, compared, go, depth + 1);
  switch (node.type) {
    case "selector_expression":
    case "type_assertion_expression":
      return "any";
    case "call_expression": {
      const callee = go.callee(node);
      if (callee?.kind === "builtin")
        return ["len", "cap"].includes(callee.name) ? "not negative" : undefined;
      return (callee?.kind === "func" || callee?.kind === "method") && !LIMITED_RESULTS.test(callee.id)
        ? "any"
        : undefined;
    }
    case "binary_expression": {
      const terms = node.children.filter((term) => !go.evaluate(term).isConstant).map(of);
      if (!["+", "*"].includes(operatorOf(node)!) || terms.includes(undefined)) return undefined;
      return terms.includes("any") ? "any" : "not negative";
    }
    case "identifier": {
      const name = go.declarationOf(node);
      if (!name) return "any";
      if (changesOf(node, go)?.length !== 0) return undefined;
      if (name.parent?.type === "parameter_declaration")
        return name.parent.parent?.field === "result" ? undefined : "any";
      const value = initialValue(name);
      return value && !go.evaluate(value).isConstant ? of(value) : undefined;
    }
  }
  return undefined;
}

export default defineRule({
  id: "integer-overflow",
  severity: "design",
  optIn: true,
  peers: [
    gosecPeer("G115", ["high", "medium"], "integer overflow conversion {from} -> {to}", {
      lacks: "values that the function compares, reassigns, or computes other than by adding and multiplying",
    }),
  ],
  docs: {
    summary: "Check a number's range before converting it to a type that may not hold it.",
    site: "A conversion between integer types in a function, if it always fits, or if nothing there limits the value.",
    why: "Go wraps the value around silently, so a large length becomes a small or negative one.",
    bad: "func port(number int) uint16 {\n\treturn uint16(number)\n}",
    good: "func port(number uint16) int {\n\treturn int(number)\n}",
    source: commonLinters,
    notes:
      "`int` counts as 64 bits. Conversions among `int`, `uint` and `uintptr` are not checked, and neither is one of a value that the function compares.",
  },
  visit: {
    call_expression(call, go) {
      const [value, other] = argumentsOf(call);
      const callee = call.children[0]!;
      if (
        !value ||
        other ||
        value.type.endsWith("_literal") ||
        (callee.type !== "identifier" && !go.member(callee))
      )
        return;
      const target = go.evaluate(callee);
      const to = target.isType && integerOf(target.type);
      const from = to && !go.evaluate(value).isConstant && integerOf(go.typeOf(value));
      const owner = from && call.closest("function_declaration", "method_declaration");
      if (!to || !from || !owner || (from.isWord && to.isWord)) return;
      if (from.bits <= to.bits && (to.isSigned || !from.isSigned)) return go.expect(call, true, "");
      const spread = spreadOf(value, comparedIn(owner, go), go);
      if (!spread) return;
      const fits = spread === "not negative" && from.bits <= to.bits;
      go.expect(call, fits, `check that the ${from.name} fits in ${to.name} first`, {
        words: { from: from.name, to: to.name },
      });
    },
  },
});
