import { fixOf, isHiddenAt } from "@/rules/go/edits";
import { mayHaveEffects } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { isTopLevel, parametersIn } from "@/rules/go/syntax";
import { commonType, isInteger, isUntyped, typeOf } from "@/rules/go/value-types";
import type { GoView } from "@/rules/go/view";
import { type Fix, type Visit, defineRule } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { type AssignedChoice, assignedChoice, isSame, returnedChoice } from "./choice";

type Data = { builtin: string } & ({ statement: string } | { declaredAs: "a copy" | "another thing" });

/** Floats are left out: with a NaN, the built-ins and an `if` pick differently. */
function isOrdered(type: string | undefined): boolean {
  return isInteger(type) || type === "string" || type === "time.Duration";
}

function asCall(statement: GoNode, choice: AssignedChoice, go: GoView): Fix | undefined {
  const { builtin, condition, then, otherwise, target, preset } = choice;
  const mentionsTarget = (value: GoNode): boolean =>
    go.all(target.type, value).some((node) => isSame(node, target));
  if (mayHaveEffects(condition, go) || mayHaveEffects(target, go)) return undefined;
  // In one call, `then` would be read before the preset has taken effect.
  if (preset && mentionsTarget(then)) return undefined;
  if (mayHaveEffects(otherwise, go) && !isUntyped(typeOf(then, go))) return undefined;
  if (preset && mentionsTarget(otherwise) && condition.children.some((side) => isSame(side, otherwise)))
    return undefined;
  // The call has the type of its operands, which must be the one that the target had.
  const types = [then, otherwise].map((value) => typeOf(value, go));
  const result = commonType(types)?.replace("untyped ", "");
  const declares = preset?.type === "short_var_declaration";
  const wanted = typeOf(target, go);
  if (declares ? result !== wanted : !isOrdered(wanted) && !preset) return undefined;
  const operands = preset || isSame(condition.children[0], otherwise) ? [otherwise, then] : [then, otherwise];
  const call = `${builtin}(${operands.map((value) => value.text).join(", ")})`;
  const text = `${target.text} ${declares ? ":=" : "="} ${call}`;
  return fixOf(go, [{ from: preset ?? statement, to: statement, text }]);
}

function noteDeclaration(declaration: GoNode, go: Visit<unknown, Data>): void {
  for (const name of declaration.childrenIn("name")) {
    const builtin = name.text;
    if ((builtin !== "min" && builtin !== "max") || !isTopLevel(declaration)) continue;
    const parameters = parametersIn(declaration.child("parameters"));
    const isCopy =
      parameters.length === 2 &&
      parameters.every(({ type }) => isOrdered(type.text)) &&
      returnedChoice(declaration.child("body"))?.builtin === builtin;
    go.fact(declaration, { builtin, declaredAs: isCopy ? "a copy" : "another thing" });
  }
}

export default defineRule<Data>({
  id: "min-max",
  severity: "style",
  go: "1.21",
  fixable: true,
  peers: [
    {
      linter: "modernize",
      check: "minmax",
      message: "{finding}",
      lacks: "Values whose type the function does not show, as they may be floats.",
    },
  ],
  docs: {
    summary: "Pick the smaller or larger value with the built-in `min` and `max`.",
    site: "A call of either, an `if` that does the same to integers, strings or durations, and a function that copies one.",
    why: "The call names its purpose in a line. The `if` takes four, and looks the same when its comparison points the wrong way.",
    bad: `func page(items []item, size int) []item {
	end := len(items)
	if end > size {
		end = size
	}
	return items[:end]
}`,
    good: `func page(items []item, size int) []item {
	end := min(len(items), size)
	return items[:end]
}`,
    source: modernizers,
    notes:
      "Floats are left alone, because the built-ins treat NaN differently. So is an `if` in a package that has a `min` or `max` of its own.",
  },
  visit: {
    call_expression(call, go) {
      const callee = call.children[0];
      if (go.isBuiltin(callee, "min") || go.isBuiltin(callee, "max")) go.expect(call, true, "");
    },
    if_statement(statement, go) {
      const choice = assignedChoice(statement);
      if (!choice || isHiddenAt(statement, choice.builtin, go)) return;
      const type = commonType([choice.target, choice.then, choice.otherwise].map((node) => typeOf(node, go)));
      if (!isOrdered(type)) return;
      const data = { builtin: choice.builtin, statement: choice.preset ? "if" : "if/else" };
      go.fact(choice.condition, data, () => asCall(statement, choice, go));
    },
    function_declaration: noteDeclaration,
    var_spec: noteDeclaration,
    const_spec: noteDeclaration,
  },
  judgePackage({ facts }, judge) {
    const declared = new Set(facts.flatMap(({ data }) => ("declaredAs" in data ? data.builtin : [])));
    for (const fact of facts) {
      const { data } = fact;
      const { builtin } = data;
      if ("statement" in data && !declared.has(builtin)) {
        const finding = `${data.statement} statement can be modernized using ${builtin}`;
        judge.expect(fact, false, `call the built-in ${builtin} instead`, { words: { finding } });
      } else if ("declaredAs" in data && data.declaredAs === "a copy") {
        const finding = `user-defined ${builtin} function is equivalent to built-in ${builtin} and can be removed`;
        judge.expect(fact, false, `delete this function: ${builtin} is built in`, { words: { finding } });
      }
    }
  },
});
