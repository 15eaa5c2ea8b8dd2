import type { GoNode } from "../../go/node";
import type { GoView } from "../../go/view";

const NAMED = [
  "function_declaration",
  "method_declaration",
  "method_elem",
  "type_spec",
  "type_alias",
  "var_spec",
  "const_spec",
  "field_declaration",
  "parameter_declaration",
  "variadic_parameter_declaration",
  "type_parameter_declaration",
];

const ASSIGNING = ["short_var_declaration", "range_clause", "receive_statement", "type_switch_statement"];

/** Every name that a chunk declares, at any depth. */
export function declaredNames(go: GoView): GoNode[] {
  const named = NAMED.flatMap((type) => go.all(type)).flatMap((node) => node.childrenIn("name"));
  const assigned = ASSIGNING.flatMap((type) => go.all(type))
    .flatMap((node) => (node.child("left") ?? node.child("alias"))?.children ?? [])
    .filter((name) => go.declarationOf(name) === name);
  return [...named, ...assigned].filter((name) => name.text !== "_");
}
