import { neighbourOf, singleAssignment } from "@/rules/go/changes";
import { editBetween } from "@/rules/go/edits";
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf } from "@/rules/go/syntax";
import { coreType } from "@/rules/go/types/generics";
import { identical } from "@/rules/go/types/relations";
import { underlying } from "@/rules/go/types/type";
import { isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Edit, type Fix, using } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { isSame } from "./choice";

const JUMPS = [
  "return_statement",
  "break_statement",
  "continue_statement",
  "goto_statement",
  "fallthrough_statement",
] as const;

/** A loop that only looks for an element, and acts once if it is there. */
interface Search {
  loop: GoNode;
  slice: GoNode;
  /** What the element is compared with, or the function that tests it. */
  sought: GoNode;
  call: "Contains" | "ContainsFunc";
  /** The block that runs on a match. It ends in `return` or `break`. */
  action: GoNode;
}

function searchIn(loop: GoNode, go: GoView): Search | undefined {
  const [header, body] = loop.children;
  const test = body?.children.length === 1 ? body.children[0] : undefined;
  if (header?.type !== "range_clause" || !header.token(":=") || test?.type !== "if_statement")
    return undefined;
  const [condition, action, ...others] = test.children;
  if (condition?.field !== "condition" || !action || others.length > 0) return undefined;
  const slice = header.child("right")!;
  const [key, value] = header.child("left")!.children;
  const isElement = (node: GoNode): boolean =>
    isSame(node, value) ||
    (node.type === "index_expression" && isSame(node.children[0], slice) && isSame(node.children[1], key));
  const isCall = condition.type === "call_expression";
  const operands = isCall ? argumentsOf(condition) : operatorOf(condition) === "==" ? condition.children : [];
  if (!operands.some(isElement) || (isCall && operands.length > 1)) return undefined;
  const sought = isCall ? condition.children[0] : operands.find((operand) => !isElement(operand));
  const last = action.children.at(-1);
  if (
    !sought ||
    (last?.type !== "return_statement" && (last?.text !== "break" || action.children.length < 2))
  )
    return undefined;
  if (JUMPS.some((type) => go.all(type, action).some((jump) => !last.contains(jump)))) return undefined;
  const uses = [key, value].flatMap((name) => (name ? go.usesOf(name) : []));
  if (uses.some((use) => action.contains(use) || sought.contains(use))) return undefined;
  return { loop, slice, sought, call: isCall ? "ContainsFunc" : "Contains", action };
}

/** Whether a slice is searched, for a value of its element's type or with a function that takes that type. */
function hasMatchingTypes({ slice, sought, call }: Search, go: GoView): boolean {
  const whole = coreType(go.typeOf(slice));
  if (whole.kind !== "slice") return false;
  const { type, isType } = go.evaluate(sought);
  if (call === "ContainsFunc") {
    const test = underlying(type);
    const parameter = test.kind === "function" && !test.isVariadic && !isType && test.parameters[0];
    return !!parameter && identical(parameter, whole.element) === true;
  }
  // A slice of functions or of slices can be searched for nil, but not by `Contains`.
  if (sought.type === "nil") return false;
  const isConverted = isUntyped(type) && underlying(whole.element).kind === "basic";
  return isConverted || identical(type, whole.element) === true;
}

/** True or false for `true` or `false` as a node's only value. */
function truthOf(node: GoNode | undefined): boolean | undefined {
  return node?.text === "true" || node?.text === "false" ? node.text === "true" : undefined;
}

function editsFor({ loop, action }: Search, test: string): Edit[] {
  const [first, second] = action.children;
  const last = action.children.at(-1)!;
  const [before, after] = [neighbourOf(loop, -1), neighbourOf(loop, 1)];
  const [hit, miss] = [first, after].map((node) =>
    node?.type === "return_statement" ? truthOf(node.children[0]) : undefined,
  );
  if (hit !== undefined && miss === !hit)
    return [{ from: loop, to: after, text: `return ${hit ? "" : "!"}${test}` }];
  const [set, preset] = [first, before].map(singleAssignment);
  const flag = second?.text === "break" && !set?.declares ? truthOf(set?.value) : undefined;
  if (
    flag !== undefined &&
    preset?.declares &&
    isSame(set?.target, preset.target) &&
    truthOf(preset.value) === !flag
  )
    return [{ from: preset.value, to: loop, text: `${flag ? "" : "!"}${test}` }];
  return [
    editBetween(loop.start, action.start, `if ${test} `),
    ...(last.type === "break_statement" ? [{ from: last, text: "" }] : []),
    editBetween(action.end, loop.end, ""),
  ];
}

function asCall(search: Search, go: GoView): Fix | undefined {
  const { slice, sought, call } = search;
  // The call evaluates its argument even for an empty slice.
  const isPlain = sought.type === "identifier" || sought.type.endsWith("_literal");
  const mayPanic = (["index_expression", "selector_expression", "unary_expression"] as const).some(
    (type) => go.all(type, sought).length > 0,
  );
  if (call !== "Contains" || !isPlain || mayPanic) return undefined;
  return { edits: editsFor(search, `slices.Contains(${slice.text}, ${sought.text})`), imports: ["slices"] };
}

export default defineRule({
  id: "slices-contains",
  severity: "style",
  go: "1.21",
  fixable: true,
  peers: [
    {
      linter: "modernize",
      check: "slicescontains",
      message: "Loop can be simplified using slices.{call}",
    },
  ],
  docs: {
    summary: "Look for an element with `slices.Contains` or `ContainsFunc`.",
    site: "A call of either, and a loop that only looks for an element and then returns or breaks.",
    why: "A search loop must be read to its end to rule out that it does more. The call is a condition that can stand wherever the answer is needed.",
    bad: `func allowed(roles []string, role string) bool {
	for _, r := range roles {
		if r == role {
			return true
		}
	}
	return false
}`,
    good: `import "slices"

func allowed(roles []string, role string) bool {
	return slices.Contains(roles, role)
}`,
    source: modernizers,
  },
  visit: {
    call_expression: using(["slices"], (call, go) => {
      if (go.isCallTo(call, "slices", ["Contains", "ContainsFunc"])) go.expect(call, true, "");
    }),
    for_statement(loop, go) {
      const search = searchIn(loop, go);
      if (!search || !hasMatchingTypes(search, go)) return;
      const { call } = search;
      go.expect(loop, false, `call slices.${call} instead of the loop`, {
        words: { call },
        fix: () => asCall(search, go),
      });
    },
  },
});
