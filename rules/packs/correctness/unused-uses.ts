/**
 * What a stretch of code uses of its own package. Exported names are always used, so they are left out.
 * A use is "name", "Type.member", or ".member" where the type is unknown.
 */
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, isExported, unparenthesized } from "@/rules/go/syntax";
import { basicName } from "@/rules/go/types/predicates";
import { type GoObject, type Type, underlying, withoutPointer } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";

/** A variable that is only assigned to is unused, except in a test, where that keeps a benchmark's result alive. */
function isOnlyWritten(name: GoNode, go: GoView): boolean {
  const { type, field, parent } = name.parent!;
  if (go.isTest) return false;
  if (type === "inc_statement" || type === "dec_statement") return true;
  return type === "expression_list" && field === "left" && parent?.type !== "short_var_declaration";
}

function memberUse({ id, name, path }: GoObject): string {
  return path && id.startsWith(`${path}.`) ? id.slice(path.length + 1) : `.${name}`;
}

/** `nested`: also the fields of its fields, as memory that is read through unsafe.Pointer has them. */
function allFieldsOf(type: Type, nested: boolean, depth = 0): string[] {
  const inner = underlying(type);
  if (inner.kind === "array" && nested) return allFieldsOf(inner.element, nested, depth + 1);
  if (inner.kind !== "struct" || depth > 8) return [];
  return inner.fields
    .all()
    .flatMap((field) => [memberUse(field), ...(nested ? allFieldsOf(field.type, nested, depth + 1) : [])]);
}

/** A conversion between structs needs the fields of both. */
function conversionUses(call: GoNode, go: GoView): string[] {
  const [value, second] = argumentsOf(call);
  const callee = unparenthesized(call.children[0]!);
  const isSelected = callee.type === "selector_expression" && !go.member(callee);
  if (!value || second || isSelected || !go.evaluate(callee).isType) return [];
  const types = [go.typeOf(call), go.typeOf(value)];
  const isUnsafe = types.some((type) => basicName(type) === "unsafe.Pointer");
  const structs = types.map((type) => withoutPointer(underlying(type)));
  const mayBeStructs = structs.every((type) => ["struct", "unknown"].includes(underlying(type).kind));
  return isUnsafe || mayBeStructs ? structs.flatMap((type) => allFieldsOf(type, isUnsafe)) : [];
}

function nameUses(name: GoNode, go: GoView): string[] {
  const { text, parent } = name;
  if (isExported(text)) return [];
  const isKey = parent?.parent?.type === "keyed_element" && parent.parent.children[0] === parent;
  if (name.type === "field_identifier" ? parent?.type === "selector_expression" : isKey) {
    const object = go.objectOf(name);
    if (object?.kind === "field" || object?.kind === "method") return [memberUse(object)];
    if (!object || object.kind === "unknown") return isKey ? [text, `.${text}`] : [`.${text}`];
  }
  const isDeclaring = name.field === "name" || name.type === "field_identifier";
  return isDeclaring || go.declarationOf(name) || isOnlyWritten(name, go) ? [] : [text];
}

export function usesIn(nodes: readonly (GoNode | undefined)[], go: GoView): string[] {
  const uses = new Set<string>();
  const add = (found: readonly string[]): void => found.forEach((use) => uses.add(use));
  for (const root of nodes) {
    root?.walk((node) => {
      const { type, children } = node;
      if (type === "identifier" || type === "type_identifier" || type === "field_identifier")
        add(nameUses(node, go));
      else if (type === "call_expression") add(conversionUses(node, go));
      else if (type === "literal_value" && children[0]?.type === "literal_element")
        add(allFieldsOf(withoutPointer(go.typeOf(node)), false));
    });
  }
  return [...uses].sort();
}
