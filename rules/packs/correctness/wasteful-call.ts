import { type Call, onCalls } from "@/rules/go/callees";
import { loopAround } from "@/rules/go/blocks";
import { isChange, singleAssignment } from "@/rules/go/changes";
import { operatorOf } from "@/rules/go/expressions";
import { constantString } from "@/rules/go/literals";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction } from "@/rules/go/syntax";
import { basicName, isType } from "@/rules/go/types/predicates";
import { isNilable } from "@/rules/go/types/relations";
import { type Type, underlying } from "@/rules/go/types/type";
import { defineRule, using } from "@/rules/rule";
import {
  convertedValue,
  expectFor,
  type Go,
  idsIn,
  staticcheck,
  staticcheckBugs,
} from "./staticcheck/checks";

function isSliceOf(type: Type, element: string): boolean {
  const slice = underlying(type);
  return slice.kind === "slice" && basicName(slice.element) === element;
}

function checkMatch({ node, callee, args: [pattern] }: Call, go: Go): void {
  if (constantString(pattern, go) === undefined) return;
  const advice = "compile the pattern once, outside the loop";
  expectFor("SA6000", go, node, !loopAround(node), advice, { name: callee.id });
}

function checkPooled({ args: [item] }: Call, go: Go): void {
  const type = underlying(go.typeOf(item));
  if (type.kind === "unknown" || type.kind === "typeParameter" || item!.type === "nil") return;
  const advice = "put a pointer in the pool: any other value is copied to the heap each time";
  expectFor("SA6002", go, item!, isNilable(type) && type.kind !== "slice", advice);
}

function checkWriteString({ node, args: [, text] }: Call, go: Go): void {
  const bytes = convertedValue(text, go);
  const isCopy =
    bytes !== undefined && isType(go.typeOf(text), "string") && isSliceOf(go.typeOf(bytes), "uint8");
  expectFor("SA6006", go, node, !isCopy, "call Write with the bytes, and save the copy");
}

function checkCaseComparison(comparison: GoNode, go: Go): void {
  const operator = operatorOf(comparison);
  if (operator !== "==" && operator !== "!=") return;
  const areBoth = (name: string): boolean =>
    comparison.children.every((side) => go.isCallTo(side, "strings", name));
  if (areBoth("ToLower") || areBoth("ToUpper"))
    expectFor("SA6005", go, comparison, false, "use strings.EqualFold, which makes no copies");
}

/** The compiler makes no copy for `m[string(bytes)]`. */
function checkMapKey(statement: GoNode, go: Go): void {
  const { target, value } = singleAssignment(statement) ?? {};
  if (value?.type !== "call_expression" || !go.isBuiltin(value.children[0], "string")) return;
  const isLookup = (use: GoNode): boolean =>
    use.field === "index" &&
    !isChange(use.parent!) &&
    enclosingFunction(use) === enclosingFunction(statement);
  const uses = go.usesOf(target!);
  if (uses.length === 0 || !uses.every(isLookup) || !isSliceOf(go.typeOf(convertedValue(value, go)), "uint8"))
    return;
  expectFor(
    "SA6001",
    go,
    value,
    false,
    "convert the bytes inside the brackets of the lookup, which makes no copy",
  );
}

export default defineRule({
  id: "wasteful-call",
  severity: "design",
  peers: [
    staticcheck("SA6000", "calling {name} in a loop has poor performance, consider using regexp.Compile"),
    staticcheck("SA6001", "m[string(key)] would be more efficient than k := string(key); m[k]"),
    staticcheck("SA6002", "argument should be pointer-like to avoid allocations"),
    staticcheck("SA6005", "should use strings.EqualFold instead"),
    staticcheck(
      "SA6006",
      "use io.Writer.Write instead of converting from []byte to string to use io.WriteString",
    ),
  ],
  docs: {
    summary: "Do not copy or compile what can be used as it is.",
    site: "A call of `Pool.Put`, `io.WriteString` or `regexp.Match`, a comparison of two strings in one case, and bytes that are converted only to look them up in a map.",
    why: "Each allocates on every call, and the form that does not is no harder to read.",
    bad: `import "sync"

func release(pool *sync.Pool, buffer *[]byte) { pool.Put(*buffer) }`,
    good: `import "sync"

func release(pool *sync.Pool, buffer *[]byte) { pool.Put(buffer) }`,
    source: staticcheckBugs,
  },
  visit: {
    call_expression: onCalls(
      [idsIn("regexp", "Match MatchReader MatchString"), checkMatch],
      [["sync.Pool.Put"], checkPooled],
      [["io.WriteString"], checkWriteString],
    ),
    short_var_declaration: checkMapKey,
    binary_expression: using(["strings"], checkCaseComparison),
  },
});
