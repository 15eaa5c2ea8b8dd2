import { conversionOf } from "@/rules/go/callees";
import { unsettledExits } from "@/rules/go/control-flow";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, isBlank } from "@/rules/go/syntax";
import { interfaceMethods } from "@/rules/go/types/members";
import { isType } from "@/rules/go/types/predicates";
import { type Type, valuesOf } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

/** What one use of a response does with its body. */
type Handling = "closes" | "may close" | "leaves";

const isResponse = (type: Type): boolean =>
  type.kind === "pointer" && isType(type.element, "net/http.Response");

/** A value that is passed on can be closed only through a type that shows its `Close` or its `Body`. */
function isPassedForReading(value: GoNode, go: GoView): boolean {
  if (value.parent!.type !== "argument_list") return false;
  return interfaceMethods(go.expectedType(value))?.every(({ name }) => name !== "Close") ?? false;
}

function handlingAt(use: GoNode, go: GoView): Handling {
  const outer = use.parent!;
  if (isAssigned(use) || outer.type === "binary_expression") return "leaves";
  if (outer.type !== "selector_expression") return isPassedForReading(use, go) ? "leaves" : "may close";
  if (outer.child("field")!.text !== "Body") return "leaves";
  const around = outer.parent!;
  if (around.type === "selector_expression")
    return around.child("field")!.text === "Close" ? "closes" : "leaves";
  return around.type === "binary_expression" || isPassedForReading(outer, go) ? "leaves" : "may close";
}

/** The uses of a variable that can see the value which a statement gives it. */
function usesAfter(statement: GoNode, variable: GoNode, go: GoView): readonly GoNode[] {
  const uses = go.usesOf(variable);
  if (!uses.some(isAssigned)) return uses;
  const reached = uses.filter((use) => enclosingFunction(use) !== enclosingFunction(statement));
  unsettledExits(statement, go, {
    settles(step) {
      const inside = uses.filter((use) => step.contains(use));
      reached.push(...inside);
      return inside.some(isAssigned);
    },
  });
  return reached;
}

/** Whether the response that a call gives as its result at `index` is closed; undefined if other code may see to it. */
function isClosed(call: GoNode, index: number, go: GoView): boolean | undefined {
  const list = call.parent!;
  if (list.type === "expression_statement") return false;
  if (list.type !== "expression_list" || list.children.length > 1) return undefined;
  const holder = list.parent!;
  const target = (holder.child("left")?.children ?? holder.childrenIn("name"))[index];
  if (target && isBlank(target)) return false;
  const variable = target?.type === "identifier" ? go.declarationOf(target) : undefined;
  const owner = enclosingFunction(call);
  if (!variable || enclosingFunction(variable) !== owner) return undefined;
  const uses = usesAfter(
    holder.type === "var_spec" ? holder.closest("var_declaration")! : holder,
    variable,
    go,
  );
  const handlings = uses.map((use) => handlingAt(use, go));
  if (handlings.includes("closes")) return true;
  return handlings.includes("may close") || uses.some((use) => enclosingFunction(use) !== owner)
    ? undefined
    : false;
}

export default defineRule({
  id: "bodyclose",
  severity: "design",
  peers: [
    {
      linter: "bodyclose",
      message: "response body must be closed",
      lacks:
        "responses from dependencies, and those that a closure, a field or another function of the package gets",
    },
  ],
  docs: {
    summary: "Close the body of an HTTP response.",
    site: "A call that returns a `*http.Response`, in a function that does not return one itself.",
    why: "A body that stays open keeps its connection, which can then neither be reused nor freed.",
    bad: `import "net/http"

func status(url string) (int, error) {
	resp, err := http.Get(url)
	if err != nil {
		return 0, err
	}
	return resp.StatusCode, nil
}`,
    good: `import "net/http"

func status(url string) (int, error) {
	resp, err := http.Get(url)
	if err != nil {
		return 0, err
	}
	defer resp.Body.Close()
	return resp.StatusCode, nil
}`,
    source: commonLinters,
    notes: "As in the linter, a helper that has closed the body already does not excuse its callers.",
  },
  visit: {
    call_expression(call, go) {
      const index = valuesOf(go.typeOf(call)).findIndex(isResponse);
      if (index < 0 || !call.closest("function_declaration", "method_declaration")) return;
      const callee = go.callee(call);
      if (callee?.kind === "builtin" || conversionOf(call, go)) return;
      const owner = go.typeOf(enclosingFunction(call));
      if (owner.kind !== "function" || owner.results.some(isResponse)) return;
      const complies = isClosed(call, index, go);
      if (complies !== undefined)
        go.expect(call.child("arguments")!, complies, "close the body of this response");
    },
  },
});
