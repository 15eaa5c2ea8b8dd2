import { GoNode } from "@/rules/go/node";

/** The grammar reads `f[int](x)` and `handlers[key](x)` as conversions to a generic type. */
export function repairCalls(node: GoNode): void {
  if (node.type === "type_conversion_expression") readAsCall(node);
  for (const child of node.children) repairCalls(child);
}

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
