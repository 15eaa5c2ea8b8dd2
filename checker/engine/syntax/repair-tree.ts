import { GoNode } from "@/rules/go/node";

/** Corrects the tree where the grammar reads valid Go, without an error, as something else. */
export function repairTree(node: GoNode): void {
  if (node.type === "type_conversion_expression") readAsCall(node);
  else if (node.type === "parameter_list" && node.children.length > 1) joinNames(node);
  for (const child of node.children) repairTree(child);
}

/**
 * Of ten or more names that share a type, the grammar takes all but the last nine for parameters without a
 * name. Go names all the parameters of a list or none.
 */
function joinNames(list: GoNode): void {
  const parameters: GoNode[] = [];
  let names: GoNode[] = [];
  for (const parameter of list.children) {
    const { children, source, end, endRow } = parameter;
    const [first] = names;
    if (parameter.length === children[0]?.length && children[0].type === "type_identifier") {
      names.push(children[0]);
    } else if (!first) {
      parameters.push(parameter);
    } else if (parameter.type === "parameter_declaration" && parameter.child("name")) {
      const joined = new GoNode(parameter.type, undefined, list, source, first.start, end, first.row, endRow);
      const all = [...names.map(asExpression), ...children];
      place(
        joined,
        all,
        all.map((_, at) => (at < all.length - 1 ? "name" : "type")),
      );
      parameters.push(joined);
      names = [];
    } else return;
  }
  if (names.length === 0) list.children = parameters;
}

/** The grammar reads `f[int](x)` and `handlers[key](x)` as conversions to a generic type. */
function readAsCall(conversion: GoNode): void {
  const [callee, operand] = conversion.children;
  const [name, typeArguments] = callee?.children ?? [];
  if (callee?.type !== "generic_type" || !operand || !name || !typeArguments) return;
  const { source, end, endRow } = conversion;
  const list = new GoNode(
    "argument_list",
    "arguments",
    conversion,
    source,
    callee.end,
    end,
    callee.endRow,
    endRow,
  );
  place(list, [operand], [undefined]);
  conversion.type = "call_expression";
  place(conversion, [callee, list], ["function", "arguments"]);
  const indexes = typeArguments.children.map((element) => asExpression(element.children[0] ?? element));
  callee.type = "index_expression";
  place(callee, [asExpression(name), ...indexes], ["operand", ...indexes.map(() => "index")]);
}

function asExpression(type: GoNode): GoNode {
  const [operand, field] = type.children;
  if (type.type === "type_identifier") type.type = "identifier";
  if (type.type === "qualified_type" && operand && field) {
    type.type = "selector_expression";
    operand.type = "identifier";
    field.type = "field_identifier";
    place(type, [operand, field], ["operand", "field"]);
  }
  return type;
}

function place(parent: GoNode, children: GoNode[], fields: (string | undefined)[]): void {
  parent.children = children;
  children.forEach((child, index) => Object.assign(child, { parent, field: fields[index] }));
}
