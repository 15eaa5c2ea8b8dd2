import { isHiddenAt } from "@/rules/go/edits";
import { mayHaveEffects } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { parametersIn } from "@/rules/go/syntax";
import { isInteger, isString } from "@/rules/go/types/predicates";
import { identical } from "@/rules/go/types/relations";
import type { Type } from "@/rules/go/types/type";
import { defaultType, isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Fix } from "@/rules/rule";
import { modernizers } from "@/rules/sources";
import { type AssignedChoice, assignedChoice, isSame, returnedChoice } from "./choice";

/** Floats are left out: with a NaN, the built-ins and an `if` pick differently. */
function isOrdered(type: Type): boolean {
  return isInteger(type) || isString(type);
}

function asCall(statement: GoNode, choice: AssignedChoice, go: GoView): Fix | undefined {
  const { builtin, condition, then, otherwise, target, preset } = choice;
  // Among the arguments of one call, Go may read a variable before it runs another call or after.
  if (mayHaveEffects(otherwise, go) && !go.evaluate(then).isConstant) return undefined;
  // The call has the type of its operands, which must be the one that the target had.
  const types = [then, otherwise].map((value) => go.typeOf(value));
  const result = types.find((type) => !isUntyped(type)) ?? (types[0] === types[1] ? types[0] : undefined);
  const declares = preset?.type === "short_var_declaration";
  if (declares && !(result && identical(defaultType(result), go.typeOf(target)))) return undefined;
  const operands = preset || isSame(condition.children[0], otherwise) ? [otherwise, then] : [then, otherwise];
  const call = `${builtin}(${operands.map((value) => value.text).join(", ")})`;
  const text = `${target.text} ${declares ? ":=" : "="} ${call}`;
  return { edits: [{ from: preset ?? statement, to: statement, text }] };
}

export default defineRule({
  id: "min-max",
  severity: "style",
  go: "1.21",
  fixable: true,
  peers: [{ linter: "modernize", check: "minmax", message: "{finding}" }],
  docs: {
    summary: "Pick the smaller or larger value with the built-in `min` and `max`.",
    site: "A call of either, an `if` that does the same to integers or strings, and a function that copies one.",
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
      if (!choice || !isOrdered(go.typeOf(choice.target))) return;
      const { builtin, condition, preset } = choice;
      if (isHiddenAt(statement, builtin, go) || go.lookUp(go.importPath, builtin)?.kind !== "unknown") return;
      go.expect(condition, false, `call the built-in ${builtin} instead`, {
        words: { finding: `${preset ? "if" : "if/else"} statement can be modernized using ${builtin}` },
        fix: () => asCall(statement, choice, go),
      });
    },
    function_declaration(declaration, go) {
      const name = declaration.child("name")?.text;
      if (name !== "min" && name !== "max") return;
      const parameters = parametersIn(declaration.child("parameters"));
      const isCopy =
        parameters.length === 2 &&
        returnedChoice(declaration.child("body"))?.builtin === name &&
        parameters.every(({ type }) => isOrdered(go.typeOf(type)));
      if (!isCopy) return;
      const finding = `user-defined ${name} function is equivalent to built-in ${name} and can be removed`;
      go.expect(declaration, false, `delete this function: ${name} is built in`, { words: { finding } });
    },
  },
});
