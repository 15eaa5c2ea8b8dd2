import { GoNode } from "../../../rules/go/node";
import { Unreadable } from "../limits";
import type { GoParser, Parsed } from "../parser";
import { gofmtChunk } from "./formatting";
import { repair } from "./repair";
import type { Syntax } from "./subtrees";

export interface ChunkSyntax extends Syntax {
  /** Every named node in source order. */
  nodes: GoNode[];
}

const TOP_LEVEL = /^(?:package_clause|(?:import|const|var|type|function|method)_declaration)$/;

/** The tree of a chunk, mended where the grammar misreads valid Go. Throws Unreadable on invalid Go. */
export function readChunk(parser: GoParser, text: string, isFirst: boolean, lineage?: string): ChunkSyntax {
  const ending = text.endsWith("\n") ? "" : "\n";
  let parsed = lineage && !ending ? parser.reparse(lineage, text) : parser.parse(text, text + ending);
  if (faultRow(parsed) !== undefined) {
    const repaired = repair(text, (probe) => parser.parse(probe).errorRow === undefined);
    parsed = parser.parse(text, repaired.text + ending, repaired.insertions);
    const row = faultRow(parsed);
    // Go's own parser has the last word; if it accepts the chunk, the recovered tree has to do.
    if (row !== undefined && !/changed$/.test(gofmtChunk(repaired.forGofmt, isFirst).outcome)) {
      throw new Unreadable("does not parse", row);
    }
    if (repaired.asFunctions) {
      graftTypeParameters(
        parsed.root,
        parser.parse(text, repaired.asFunctions + ending, repaired.insertions).root,
      );
    }
  }
  const nodes: GoNode[] = [];
  collect(parsed.root, nodes);
  return { root: parsed.root, comments: parsed.comments, nodes };
}

/** The grammar also allows statements outside functions. */
function faultRow({ root, errorRow }: Parsed): number | undefined {
  return errorRow ?? root.children.find((child) => !TOP_LEVEL.test(child.type))?.row;
}

function graftTypeParameters(root: GoNode, asFunctions: GoNode): void {
  for (const method of root.children) {
    const list = asFunctions.children.find((other) => other.start === method.start)?.child("type_parameters");
    if (method.type !== "method_declaration" || !list) continue;
    list.parent = method;
    method.children = [...method.children, list].sort((a, b) => a.start - b.start);
  }
}

function collect(node: GoNode, nodes: GoNode[]): void {
  if (node.type === "type_conversion_expression") readAsCall(node);
  nodes.push(node);
  for (const child of node.children) collect(child, nodes);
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
