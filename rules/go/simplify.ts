/** The edits of `gofmt -s`. */
import type { Edit } from "@/rules/rule";
import { spellingOf } from "./expressions";
import type { GoNode } from "./node";
import { argumentsOf } from "./syntax";
import type { GoView } from "./view";

export interface Simplification {
  at: GoNode;
  edit: Edit;
}

function cut(at: GoNode, start: number, end: number): Simplification {
  return { at, edit: { from: { start, end }, text: "" } };
}

/** `[]T{T{1}}` and `[]*T{&T{1}}` need no inner type. */
function repeatedType(element: GoNode | undefined, type: GoNode | undefined): Simplification[] {
  const value = element?.children[0];
  const isAddress = type?.type === "pointer_type" && value?.child("operator")?.type === "&";
  const literal = isAddress ? value.child("operand") : value;
  const wanted = isAddress ? type.children[0] : type;
  if (!value || !wanted || literal?.type !== "composite_literal") return [];
  return spellingOf(literal.child("type")!) === spellingOf(wanted)
    ? [cut(value, value.start, literal.child("body")!.start)]
    : [];
}

function inLiteral(literal: GoNode): Simplification[] {
  const type = literal.child("type");
  const element = type?.type === "map_type" ? type.child("value") : type?.child("element");
  if (!element) return [];
  return (literal.child("body")?.children ?? []).flatMap((entry) =>
    entry.type === "keyed_element"
      ? [
          ...repeatedType(entry.child("key"), type?.child("key")),
          ...repeatedType(entry.child("value"), element),
        ]
      : repeatedType(entry, element),
  );
}

/** `s[a:len(s)]` is `s[a:]`. */
function inSlice(slice: GoNode, go: GoView): Simplification[] {
  const [operand, end] = [slice.child("operand"), slice.child("end")];
  if (operand?.type !== "identifier" || end?.type !== "call_expression" || slice.child("capacity")) return [];
  const isLength = go.isBuiltin(end.child("function"), "len") && argumentsOf(end)[0]?.text === operand.text;
  return isLength ? [cut(end, end.start, end.end)] : [];
}

function inRange(clause: GoNode): Simplification[] {
  const names = clause.child("left")?.children ?? [];
  if (names.at(-1)?.text !== "_") return [];
  const [key, value] = names;
  return [
    key!.text === "_"
      ? cut(clause, clause.start, clause.token("range")!.start)
      : cut(clause, key!.end, value!.end),
  ];
}

/** In source order. */
export function simplificationsIn(go: GoView): Simplification[] {
  const empty = go.root.children.filter(
    (node) => /^(?:import|const|var|type)\s*\(\s*\)$/.test(node.text) && go.commentsAbove(node).length === 0,
  );
  return [
    ...go.all("composite_literal").flatMap(inLiteral),
    ...go.all("slice_expression").flatMap((slice) => inSlice(slice, go)),
    ...go.all("range_clause").flatMap(inRange),
    ...empty.map((node) => cut(node, node.start, node.end)),
  ].sort((a, b) => a.at.start - b.at.start);
}
