import { initialValue } from "./locals";
import type { GoNode } from "./node";
import { isTopLevel, parametersIn, unparenthesized } from "./syntax";
import type { GoView } from "./view";
import { nameOfType, typeOfName } from "./written-type";

/**
 * A type that a function does not show is often written elsewhere in its package. A field is known as
 * `.name`, a method's result as `.name()`, a function's as `name()`, and a variable or constant as `name`.
 */
export type Declared = [key: string, type: string];

/** What a chunk declares outside its functions' bodies. The type is "" if `isWanted` rejects it. */
export function typesDeclaredIn(go: GoView, isWanted: (type: string) => boolean): Declared[] {
  const declared: Declared[] = [];
  const add = (key: string, type = ""): void => void declared.push([key, isWanted(type) ? type : ""]);
  for (const kind of ["function_declaration", "method_declaration", "method_elem"] as const) {
    for (const func of go.all(kind)) {
      const result = parametersIn(func.child("result"))[0]?.type;
      const key = `${kind === "function_declaration" ? "" : "."}${func.child("name")?.text}()`;
      if (result) add(key, nameOfType(result, go));
    }
  }
  for (const field of go.all("field_declaration"))
    for (const name of field.childrenIn("name")) add(`.${name.text}`, typeOfName(name, go));
  for (const spec of [...go.all("const_spec"), ...go.all("var_spec")].filter(isTopLevel))
    for (const name of spec.childrenIn("name")) add(name.text, typeOfName(name, go));
  return declared;
}

/** The key under which a package may declare an expression's type. */
export function keyOf(expression: GoNode | undefined, go: GoView): string | undefined {
  const node = expression && unparenthesized(expression);
  if (node?.type === "selector_expression")
    return go.member(node) ? undefined : `.${node.child("field")?.text}`;
  if (node?.type === "call_expression") {
    const callee = node.children[0]!;
    const key = callee.type === "call_expression" || go.declarationOf(callee) ? undefined : keyOf(callee, go);
    return key && `${key}()`;
  }
  if (node?.type !== "identifier") return undefined;
  const name = go.declarationOf(node);
  return name ? keyOf(initialValue(name), go) : node.text;
}

/** The types of the keys on which all of a package's declarations agree. */
export function agreedTypes(declared: Iterable<Declared>): Map<string, string> {
  const types = new Map<string, string>();
  for (const [key, type] of declared) types.set(key, (types.get(key) ?? type) === type ? type : "");
  return types;
}
