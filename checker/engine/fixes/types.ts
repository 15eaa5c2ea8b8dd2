/** A fix keeps how operands are grouped and the types of values and variables, and its own code is well typed. */
import { operatorOf, spellingOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, isBlank, isTopLevel } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { identical, isAssignable } from "@/rules/go/types/relations";
import { type Type, underlying } from "@/rules/go/types/type";
import { defaultType, isUntyped } from "@/rules/go/types/universe";
import type { GoView } from "@/rules/go/view";
import { isAssigned, valueGivenTo } from "@/rules/go/writes";
import type { Span } from "@/rules/rule";
import { type Change, nodesAt, type Side } from "./rewrite";

const EXPRESSION = /_(?:expression|literal|type)$|identifier$|^(?:nil|true|false)$/;
const OPERATIONS = /^(?:binary|unary|selector|parenthesized)_expression$/;
const DECLARATIONS = /^(?:short_var_declaration|var_spec|const_spec|range_clause)$/;

/** Types of two trees are compared by name first, since a local type is another object in each. */
function differ(a: Type, b: Type): boolean {
  return formatType(a) !== formatType(b) && identical(a, b) === false;
}

/** The expression or type that is exactly the text of an edit. */
function expressionAt({ nodes, go }: Side, edit: Span): GoNode | undefined {
  const text = go.root.source.text.slice(edit.start, edit.end);
  const start = edit.end - text.trimStart().length;
  const end = edit.start + text.trimEnd().length;
  return nodes.find((node) => node.start === start && node.end === end && EXPRESSION.test(node.type));
}

/** Whether a node is part of a larger expression, whose type depends on it. */
function isOperand({ parent, field }: GoNode): boolean {
  return OPERATIONS.test(parent?.type ?? "") || field === "function" || field === "operand";
}

/** `a && (b && c)` may lose its brackets, and any operand of `||` may. */
function mayRegroup(replaced: GoNode, text: string): boolean {
  const operator = replaced.parent?.type === "binary_expression" && operatorOf(replaced.parent);
  return (
    operator === "||" ||
    (operator === "&&" && !text.includes("||")) ||
    replaced.parent?.type === "parenthesized_expression"
  );
}

/** The operands of an operation, or of a whole chain of `&&` or of `||`, as one text. */
function operandsOf(node: GoNode, operator = operatorOf(node)): string {
  const isChain = operator === "&&" || operator === "||";
  const parts = node.children.map((child) =>
    isChain && operatorOf(child) === operator ? operandsOf(child, operator) : `\0${spellingOf(child)}\0`,
  );
  return parts.join(operator);
}

/** An operation that the new text copies must still be one there: `a == b` is not in `!a == b`. */
function keepsCopiedOperations({ before, after }: Change): boolean {
  const isOperation = ({ type }: GoNode): boolean => type === "binary_expression";
  const { root } = after.go;
  const written = after.edits.map(({ start, end }) => root.source.text.slice(start, end)).join("\n");
  const copied = before.nodes.filter((node) => isOperation(node) && written.includes(node.text));
  if (copied.length === 0) return true;
  const operations = nodesAt(root, after)
    .filter(isOperation)
    .map((node) => operandsOf(node))
    .join("\n");
  return copied.every((node) => operations.includes(operandsOf(node)));
}

function isMisfit(value: GoNode, go: GoView): boolean {
  const type = go.typeOf(value);
  if (type.kind === "tuple" || (type.kind === "function" && type.typeParameters.length > 0)) return false;
  return isAssignable(type, go.expectedType(value)) === false;
}

function hasWrongArguments(call: GoNode, go: GoView): boolean {
  const signature = go.signatureOf(call);
  const values = argumentsOf(call);
  if (!signature) return false;
  if (
    values.length === 1 &&
    values[0]!.type === "call_expression" &&
    /tuple|unknown/.test(go.typeOf(values[0]).kind)
  )
    return false;
  const { parameters, isVariadic } = signature;
  const isSpread = values.at(-1)?.type === "variadic_argument";
  const fitsCount =
    isVariadic && !isSpread
      ? values.length >= parameters.length - 1
      : values.length === parameters.length && isVariadic === isSpread;
  return !fitsCount || values.some((value) => isMisfit(value, go));
}

function isIllTyped(node: GoNode, go: GoView): boolean {
  switch (node.type) {
    case "call_expression":
      return hasWrongArguments(node, go);
    case "expression_list":
    case "literal_element":
    case "send_statement":
      return (
        !/^(?:<<|>>)=$/.test(operatorOf(node.parent!) ?? "") &&
        node.children.some((value) => isMisfit(value, go))
      );
    case "binary_expression": {
      const types = node.children.map((operand) => go.typeOf(operand));
      if (/<<|>>/.test(operatorOf(node)!) || types.some(isUntyped)) return false;
      return isAssignable(types[0]!, types[1]!) === false && isAssignable(types[1]!, types[0]!) === false;
    }
    case "selector_expression":
    case "qualified_type": {
      const member = go.objectOf(node);
      const owner = go.objectOf(node.children[0]);
      if (owner?.kind === "package")
        return member?.kind === "unknown" && go.packageAt(owner.id) !== undefined;
      return member === undefined;
    }
    default:
      return false;
  }
}

/** The variables and constants that the statements at an edit declare, with their types. */
function declaredAt({ go }: Side, edit: Span): [name: string, type: () => Type][] {
  const near = nodesAt(go.root, edit);
  const block = near.findLast(
    (node) => node.type === "block" && node.start < edit.start && edit.end < node.end,
  );
  return near
    .filter((node) => DECLARATIONS.test(node.type) && (block?.contains(node) ?? true))
    .flatMap((node) => (node.token(":=") ? node.child("left")!.children : node.childrenIn("name")))
    .filter((name) => !isBlank(name))
    .map((name) => [
      name.text,
      // The package still has the old declaration of a name at the top level.
      () => {
        if (!isTopLevel(name.parent!)) return go.typeOf(name);
        const type = go.typeOf(name.parent!.child("type") ?? valueGivenTo(name));
        return name.parent!.type === "var_spec" ? defaultType(type) : type;
      },
    ]);
}

function keepsDeclaredTypes({ before, after }: Change, at: number): boolean {
  const now = new Map(declaredAt(after, after.edits[at]!));
  return [...new Map(declaredAt(before, before.edits[at]!))].every(([name, typeBefore]) => {
    const typeAfter = now.get(name);
    return !typeAfter || !differ(typeBefore(), typeAfter());
  });
}

/** Follows a replaced expression outwards, until its type is the old one or no longer matters. */
function keepsValueType(replaced: GoNode, written: GoNode, change: Change): boolean {
  const { before, after } = change;
  const [old, now] = [before.go.typeOf(replaced), after.go.typeOf(written)];
  if (isIllTyped(written, after.go)) return false;
  const isPart = written.type === "field_identifier" || written.field === "function";
  if (!isPart && formatType(old) === formatType(now)) return true;
  if (isOperand(replaced) && isOperand(written))
    return keepsValueType(replaced.parent!, written.parent!, change);
  if (/^(?:expression|go|defer)_statement$/.test(written.parent!.type)) return true;
  if (isMisfit(written, after.go)) return false;
  if (!differ(defaultType(old), defaultType(now))) return true;
  // The fix may replace the variables too, as when an index gives way to the results of `Cut`.
  const targets = replaced.parent?.parent?.token(":=") && replaced.parent.parent.child("left")?.children;
  if (targets && targets.every((target) => before.nodes.includes(target))) return true;
  if (replaced.parent?.parent?.type === "range_clause") return keepsRangeTypes(replaced, written, change);
  // A value that is passed as `any` takes its type with it.
  const expected = underlying(after.go.expectedType(written));
  if (written.parent?.parent?.type === "expression_case") return isUntyped(old) || isUntyped(now);
  return expected.kind !== "unknown" && formatType(expected) !== "any";
}

function keepsRangeTypes(replaced: GoNode, written: GoNode, { before, after }: Change): boolean {
  const [old, now] = [replaced, written].map(
    (node) => node.closest("range_clause")!.child("left")?.children ?? [],
  );
  return old!.every((name, at) => !differ(before.go.typeOf(name), after.go.typeOf(now![at])));
}

export function keepsTypes(change: Change): boolean {
  const { fix, before, after } = change;
  if (!keepsCopiedOperations(change)) return false;
  const keepsEach = before.edits.every((edit, at) => {
    const written = after.edits[at]!;
    const [old, now] = [expressionAt(before, edit), expressionAt(after, written)];
    if (old && !now && isOperand(old))
      return mayRegroup(old, after.go.root.source.text.slice(written.start, written.end));
    if (fix.changesType) return true;
    if (old && now && !isAssigned(old) && old.field !== "name") return keepsValueType(old, now, change);
    // The nodes that begin or end in the new text, and hold old code too.
    const straddling = nodesAt(after.go.root, written).filter(
      ({ start, end }) =>
        (written.start <= start && start < written.end) !== (written.start < end && end <= written.end),
    );
    return keepsDeclaredTypes(change, at) && !straddling.some((node) => isIllTyped(node, after.go));
  });
  return keepsEach && !after.nodes.some((node) => isIllTyped(node, after.go));
}
