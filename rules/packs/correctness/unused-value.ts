import * as z from "zod";
import { groupsOf } from "@/lib/lists";
import { accessAt, unreadWrites } from "@/rules/go/liveness";
import { initialValue } from "@/rules/go/locals";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, enclosingFunction, unparenthesized } from "@/rules/go/syntax";
import { identical } from "@/rules/go/types/relations";
import { underlying, valuesOf } from "@/rules/go/types/type";
import { isAssigned, valueGivenTo } from "@/rules/go/writes";
import { flag } from "@/rules/peers";
import { defineRule } from "@/rules/rule";
import {
  convertedValue,
  expectFor,
  type Go,
  isInExample,
  staticcheck,
  staticcheckBugs,
} from "./staticcheck/checks";
import { isCutOff, isPlain, isShared } from "./staticcheck/variables";

const options = z.strictObject({
  overwritten: flag("Also report a computed value that is assigned and never read, as `ineffassign` does."),
});

/** The `=` or `:=` statement that a name is a target of. */
function assignmentTo(name: GoNode): GoNode | undefined {
  const statement = isAssigned(name) ? name.parent!.parent! : undefined;
  if (statement?.type === "short_var_declaration") return statement;
  return statement?.type === "assignment_statement" && statement.token("=") ? statement : undefined;
}

/** Whether an expression makes a value that nothing else has a hand in, unlike a constant or a copy of a variable. */
function isComputed(expression: GoNode, go: Go): boolean {
  const value = unparenthesized(expression);
  if (value.type === "composite_literal") {
    const { kind } = underlying(go.typeOf(value));
    return kind === "slice" || (kind === "map" && value.child("body")?.children.length === 0);
  }
  if (!value.type.endsWith("_expression") || go.evaluate(value).isConstant) return false;
  const callee = value.child("function");
  if (go.isBuiltin(callee, "new") || (value.type === "unary_expression" && value.token("&"))) return false;
  // What a dependency exports may be a type, and the call a conversion.
  if (go.member(callee) && go.callee(value)?.kind === "unknown") return argumentsOf(value).length !== 1;
  if (value.type === "selector_expression") return ["field", "var"].includes(go.objectOf(value)?.kind ?? "");
  const converted = convertedValue(value, go);
  if (!converted) return !value.token("&&") && !value.token("||");
  const { type, isConstant } = go.evaluate(converted);
  return !isConstant && converted.type !== "nil" && identical(type, go.typeOf(value)) === false;
}

/** Whether a target gets a computed value as it is. staticcheck takes a conversion to its type for a use. */
function takesComputedValue(name: GoNode, statement: GoNode, go: Go): boolean {
  const own = valueGivenTo(name);
  if (own && !isComputed(own, go)) return false;
  const results = valuesOf(go.typeOf(own ?? statement.child("right")?.children[0]));
  const type = results[own ? 0 : name.parent!.children.indexOf(name)];
  return !type || identical(type, go.typeOf(name)) !== false;
}

function checkAssignments(variables: GoNode[], go: Go): void {
  const owner = enclosingFunction(variables[0]!)!;
  const defers = go.all("defer_statement", owner).length > 0;
  const accesses = variables
    .filter((variable) => !(defers && variable.parent?.parent?.field === "result"))
    .filter((variable) => go.usesOf(variable).every((use) => enclosingFunction(use) === owner))
    .flatMap((variable) => [variable, ...go.usesOf(variable)].map((name) => accessAt(name, variable)));
  const unread = unreadWrites(owner, accesses, go);
  for (const access of accesses) {
    const { name, variable } = access;
    const statement = assignmentTo(name);
    if (!statement) continue;
    const isLost = unread.has(access);
    if (isLost && !(isPlain(variable, go) && takesComputedValue(name, statement, go))) continue;
    if (isLost && (isInExample(name, go) || isCutOff(name, go))) continue;
    expectFor("SA4006", go, statement, !isLost, `nothing reads this value of ${name.text}`, {
      name: name.text,
    });
  }
}

function checkParameter(parameter: GoNode, go: Go): void {
  const uses = go.usesOf(parameter);
  const assignments = uses.flatMap((use) => assignmentTo(use) ?? []);
  const followsAssignment = (use: GoNode): boolean =>
    assignments.some(
      (each) => each.end <= use.start && each.parent!.contains(use) && each.field !== "update",
    );
  const isRead = uses.some((use) => !assignmentTo(use) && !followsAssignment(use));
  const jumps = go.all("goto_statement", enclosingFunction(parameter)).length > 0;
  if (!isRead && (jumps || !isPlain(parameter, go))) return;
  const name = parameter.text;
  expectFor("SA4009", go, parameter, isRead, `the caller's ${name} is replaced before it is read`, { name });
}

/** The call in `name = append(name, …)`, given either mention of the name. */
function selfAppend(use: GoNode, go: Go): GoNode | undefined {
  const statement = use.closest("assignment_statement");
  const target = statement?.child("left")?.children[0];
  const call = target && valueGivenTo(target);
  const first = call?.type === "call_expression" ? argumentsOf(call)[0] : undefined;
  if ((use !== target && use !== first) || target?.text !== first?.text) return undefined;
  return go.isBuiltin(call!.children[0], "append") ? call : undefined;
}

/** Whether a slice starts with no array that other code could see. */
function startsFresh(variable: GoNode, go: Go): boolean {
  const value = initialValue(variable);
  if (!value) return variable.parent!.type === "var_spec" && !variable.parent!.child("value");
  return value.child("body")?.children.length === 0 || go.isBuiltin(value.child("function"), "make");
}

function checkAppends(variable: GoNode, go: Go): void {
  const calls = go.usesOf(variable).map((use) => selfAppend(use, go));
  if (!calls.some(Boolean) || !startsFresh(variable, go)) return;
  const isRead = calls.includes(undefined);
  if (!isRead && isShared(variable, go)) return;
  for (const call of new Set(calls))
    if (call && (isRead || !isCutOff(call, go)))
      expectFor("SA4010", go, call, isRead, `nothing reads what is appended to ${variable.text}`);
}

/** The parameters and locals that are assigned after their declaration. */
function assignedVariables(go: Go): GoNode[] {
  const statements = [...go.all("assignment_statement"), ...go.all("short_var_declaration")];
  const variables = statements
    .flatMap((statement) => statement.child("left")?.children ?? [])
    .flatMap((name) => {
      const variable = name.type === "identifier" && assignmentTo(name) && go.declarationOf(name);
      return variable && variable !== name && variable.parent?.field !== "alias" ? variable : [];
    });
  return [...new Set(variables)];
}

export default defineRule<never, z.infer<typeof options>>({
  id: "unused-value",
  severity: "design",
  peers: [
    {
      ...staticcheck(
        "SA4006",
        "this value of {name} is never used",
        "variables that a closure or a pointer shares, and values that are copies or new pointers",
      ),
      follow: () => ({ overwritten: true }),
    },
    staticcheck("SA4009", "argument {name} is overwritten before first use"),
    staticcheck(
      "SA4010",
      "this result of append is never used, except maybe in other appends",
      "slices that are read before the append",
    ),
  ],
  options,
  docs: {
    summary: "Read an argument before replacing it, and read the slice that you build.",
    site: "A parameter that is assigned to, and an `append` to a slice that the function made.",
    why: "The caller's value or the collected items are thrown away. Either the work is needless, or the code that should use them is missing.",
    bad: `func greet(name string) string {
	name = "world"
	return "hello, " + name
}`,
    good: `func greet(name string) string {
	if name == "" {
		name = "world"
	}
	return "hello, " + name
}`,
    source: staticcheckBugs,
  },
  visit: {
    source_file(_, go) {
      const variables = assignedVariables(go);
      for (const variable of variables) {
        if (variable.parent?.parent?.field === "parameters") checkParameter(variable, go);
        else checkAppends(variable, go);
      }
      if (!go.options.overwritten) return;
      for (const group of groupsOf(variables, enclosingFunction)) checkAssignments(group, go);
    },
  },
});
