import type { GoNode } from "@/rules/go/node";
import { isAssigned } from "@/rules/go/writes";

export const SINCE_GO_1_21 = ["clear", "max", "min"];

const BY_SORT = {
  "constant or variable": "true false iota nil",
  function:
    "append cap clear close complex copy delete imag len make max min new panic print println real recover",
  type: `any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64
    rune string uint uint8 uint16 uint32 uint64 uintptr`,
};

/** Go's predeclared names, each with the sort of thing that it is. */
export const BUILTINS: ReadonlyMap<string, string> = new Map(
  Object.entries(BY_SORT).flatMap(([sort, names]) => names.split(/\s+/).map((name) => [name, sort] as const)),
);

const KINDS: Partial<Record<string, string>> = {
  const_spec: "const",
  var_spec: "variable",
  type_spec: "type",
  type_alias: "type",
  type_parameter_declaration: "type parameter",
  function_declaration: "function",
  method_declaration: "method",
  method_elem: "method",
  field_declaration: "field",
  import_spec: "import name",
  labeled_statement: "label",
};
const LISTS: Partial<Record<string, string>> = {
  receiver: "receiver",
  parameters: "param",
  result: "named return",
};

/** What a name is declared as, in predeclared's words; "assignment" left of `=`, and undefined for other uses. */
export function kindOfDeclared(name: GoNode): string | undefined {
  const parent = name.parent!;
  if (parent.type === "package_clause") return "package name";
  if (name.field)
    return parent.type === "qualified_type"
      ? undefined
      : (KINDS[parent.type] ?? LISTS[parent.parent?.field ?? ""]);
  if (!isAssigned(name) && parent.field !== "alias") return undefined;
  const statement = parent.parent!;
  if (statement.type === "range_clause") return statement.token(":=") && "loop variable";
  return statement.token(":=") ? "variable" : "assignment";
}
