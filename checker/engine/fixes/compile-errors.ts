/** The compiler's errors that a fix can cause, and that syntax and scopes show. */
import { isEndless, targetOf } from "@/rules/go/control-flow";
import { isInHeader } from "@/rules/go/headers";
import { GoNode, type SyntaxType } from "@/rules/go/node";
import {
  enclosingFunction,
  FUNCTIONS,
  isBlank,
  parametersIn,
  statementsOf,
  unparenthesized,
} from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { isAssigned } from "@/rules/go/writes";
import { scopeOf } from "./names";
import type { Rewrite } from "./rewrite";

const JUMPS: SyntaxType[] = ["break_statement", "continue_statement", "goto_statement"];
const SHORT_DECLARATIONS: SyntaxType[] = ["short_var_declaration", "range_clause", "receive_statement"];
const VALUE_BUILTINS = /^(?:append|cap|complex|imag|len|make|max|min|new|real)$/;

const allOf = (types: readonly SyntaxType[], go: GoView): GoNode[] => types.flatMap((type) => go.all(type));

function shortDeclarations(go: GoView): GoNode[][] {
  return allOf(SHORT_DECLARATIONS, go)
    .filter((statement) => statement.token(":="))
    .map((statement) => statement.child("left")?.children ?? []);
}

function localsDeclaredBy(types: readonly SyntaxType[], go: GoView): GoNode[] {
  return allOf(types, go)
    .flatMap((node) => node.childrenIn("name"))
    .filter((name) => go.declarationOf(name) === name);
}

function variablesIn(go: GoView): GoNode[] {
  const aliases = go.all("type_switch_statement").flatMap((node) => node.child("alias")?.children ?? []);
  return [...shortDeclarations(go).flat(), ...aliases]
    .filter((name) => go.declarationOf(name) === name)
    .concat(localsDeclaredBy(["var_spec"], go));
}

function unusedVariables(go: GoView): GoNode[] {
  return variablesIn(go).filter((name) => go.usesOf(name).every(isAssigned));
}

function declarationsOfNothing(go: GoView): GoNode[][] {
  return shortDeclarations(go).filter((names) => !names.some((name) => go.declarationOf(name) === name));
}

function redeclarations(go: GoView): GoNode[] {
  const others = localsDeclaredBy(["const_spec", "type_spec", "type_alias", "parameter_declaration"], go);
  const seen = new Set<string>();
  return [...variablesIn(go), ...others].filter(
    (name) => seen.size === seen.add(`${scopeOf(name)?.start} ${name.text}`).size,
  );
}

function returnsOfHiddenResults(go: GoView): GoNode[] {
  return go.all("return_statement").filter((statement) => {
    const { start, children } = statement;
    if (children.length > 0) return false;
    const results = parametersIn(enclosingFunction(statement)?.child("result"));
    return results.some(({ name }) => {
      if (!name || isBlank(name)) return false;
      const source = { text: statement.source.text.slice(0, start) + name.text };
      const written = new GoNode("identifier", undefined, undefined, source, start, source.text.length, 0, 0);
      return go.declarationOf(written) !== name;
    });
  });
}

/** Those with no target, and a `goto` that skips the declaration of a variable. */
function faultyJumps(go: GoView): GoNode[] {
  return allOf(JUMPS, go).filter((jump) => {
    const target = targetOf(jump, go);
    if (!target || enclosingFunction(target) !== enclosingFunction(jump)) return true;
    if (jump.type !== "goto_statement") return false;
    return statementsOf(target.parent).some(
      ({ type, start }) => type.endsWith("var_declaration") && jump.start < start && start < target.start,
    );
  });
}

function unusedLabels(go: GoView): GoNode[] {
  const used = new Set(allOf(JUMPS, go).map((jump) => jump.children[0]?.text));
  return go.all("labeled_statement").filter((statement) => !used.has(statement.child("label")?.text));
}

function unusedValues(go: GoView): GoNode[] {
  return allOf(["expression_statement", "go_statement", "defer_statement"], go).filter((statement) => {
    const isPlain = statement.type === "expression_statement";
    const value = isPlain ? unparenthesized(statement.children[0]!) : statement.children[0];
    if (value?.type !== "call_expression") return !isPlain || !value?.token("<-");
    const callee = value.children[0]!;
    return callee.length < 8 && VALUE_BUILTINS.test(callee.text) && go.isBuiltin(callee, callee.text);
  });
}

/** `_` can only be declared or assigned to. */
function readsOfBlank(go: GoView): GoNode[] {
  const isDeclared = (name: GoNode): boolean => name.field === "name" || name.parent?.field === "alias";
  return allOf(["identifier", "type_identifier"], go).filter(
    (name) => isBlank(name) && !isDeclared(name) && !isAssigned(name),
  );
}

function misplacedSyntax(go: GoView): GoNode[] {
  return [
    ...go.all("variadic_argument").filter((spread) => spread.parent?.children.at(-1) !== spread),
    ...go
      .all("composite_literal")
      .filter((literal) =>
        /^(?:type_identifier|qualified_type|generic_type)$/.test(literal.children[0]!.type),
      )
      .filter(isInHeader),
    // The grammar takes a keyword for a name where only a name can stand.
    ...go.all("identifier").filter((name) => name.length === 4 && name.text === "else"),
  ];
}

function terminates(statement: GoNode | undefined, go: GoView): boolean {
  switch (statement?.type) {
    case "block":
    case "labeled_statement":
      return terminates(statement.children.at(-1), go);
    case "if_statement":
      return terminates(statement.child("consequence"), go) && terminates(statement.child("alternative"), go);
    case "for_statement":
      return isEndless(statement);
    case "expression_statement":
      return statement.children[0]?.children[0]?.text === "panic";
    case "expression_switch_statement":
    case "type_switch_statement":
    case "select_statement": {
      const cases = statement.children.filter(({ type }) => type.endsWith("_case"));
      const isTotal =
        statement.type === "select_statement" || cases.some(({ type }) => type === "default_case");
      return isTotal && cases.every((clause) => terminates(statementsOf(clause).at(-1), go));
    }
    default:
      return /^(?:return|goto|fallthrough)_statement$/.test(statement?.type ?? "");
  }
}

function missingReturns(go: GoView): GoNode[] {
  return allOf(FUNCTIONS, go).filter((func) => func.child("result") && !terminates(func.child("body"), go));
}

const ERRORS: ((go: GoView) => readonly unknown[])[] = [
  unusedVariables,
  declarationsOfNothing,
  redeclarations,
  returnsOfHiddenResults,
  faultyJumps,
  unusedLabels,
  unusedValues,
  readsOfBlank,
  misplacedSyntax,
  missingReturns,
];

/** Code that does not compile yet can still be fixed, so only an increase counts. */
export function addsCompileError({ before, after }: Rewrite): boolean {
  return ERRORS.some((find) => {
    const { length } = find(after.go);
    return length > 0 && length > find(before.go).length;
  });
}
