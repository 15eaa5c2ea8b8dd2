import type { GoNode } from "@/rules/go/node";
import { baseType, enclosingFunction, isTopLevel, parametersIn, receiverOf } from "@/rules/go/syntax";
import { formatType } from "@/rules/go/types/format";
import { isType } from "@/rules/go/types/predicates";
import { underlying, withoutPointer } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import type { FrenyardOptions } from "@/rules/packs/frenyard/options";
import type { Visit } from "@/rules/rule";

/** A named type, or a pointer to one, as the resolver identifies it. */
export interface TypeId {
  id: string;
  isPointer: boolean;
}

export function typeIdOf(node: GoNode | undefined, go: GoView): TypeId | undefined {
  const type = go.typeOf(node);
  const base = withoutPointer(type);
  const id = base.kind === "unknown" || (base.kind === "named" && !base.local) ? base.id : undefined;
  return id === undefined ? undefined : { id, isPointer: base !== type };
}

export interface TypeData {
  kind: "type";
  id: string;
  name: string;
  form: "struct" | "interface" | "other";
}

/** A field of a struct, or a type that a struct or an interface embeds. */
export interface FieldData {
  kind: "field";
  owner: string;
  name: string;
  type?: TypeId;
  isEmbedded: boolean;
}

/** A method with a body, or one that an interface asks for. */
export interface MethodData {
  kind: "method";
  owner: string;
  name: string;
  signature: string;
  doc?: string;
}

/** A function named `New…` or `Init…`, in either case of its first letter. */
export interface MakerData {
  kind: "maker";
  name: string;
  id: string;
  /** It takes a pointer or an interface, and returns nothing but an error. */
  fillsInPlace: boolean;
  result?: TypeId;
  /** The types of the first values of its `return` statements. */
  returned: TypeId[];
}

export type Declaration = TypeData | FieldData | MethodData | MakerData;

/** The top-level function or method that some code is in; neither for a variable's value. */
export interface Within {
  function?: string;
  receiver?: string;
}

type Go = Visit<FrenyardOptions, Declaration>;

export function within(node: GoNode): Within {
  const declaration = node.closest("function_declaration", "method_declaration");
  if (declaration?.type === "method_declaration") return { receiver: receiverOf(declaration)?.typeName };
  return { function: declaration?.child("name")?.text };
}

function recordMethod(method: GoNode, owner: string | undefined, go: Go): void {
  const name = method.child("name");
  if (!name || !owner) return;
  const doc = method.type === "method_declaration" ? go.docOf(method) : undefined;
  go.fact(name, { kind: "method", owner, name: name.text, signature: formatType(go.typeOf(name)), doc });
}

function recordMember(member: GoNode, owner: string, go: Go): void {
  if (member.type === "method_elem") return recordMethod(member, owner, go);
  const node = member.child("type") ?? member.children[0] ?? member;
  const type = typeIdOf(node, go);
  const names = member.childrenIn("name");
  const written = baseType(node);
  for (const name of names) go.fact(name, { kind: "field", owner, name: name.text, type, isEmbedded: false });
  if (names.length === 0)
    go.fact(member, {
      kind: "field",
      owner,
      name: (written.child("name") ?? written).text,
      type,
      isEmbedded: true,
    });
}

/** The visitors that leave the facts which a TypeModel is built from. */
export const visitDeclarations = {
  type_spec(spec: GoNode, go: Go): void {
    const [name, type] = [spec.child("name"), spec.child("type")];
    if (!name || !type || !isTopLevel(spec)) return;
    const form =
      type.type === "struct_type" ? "struct" : type.type === "interface_type" ? "interface" : "other";
    go.fact(name, { kind: "type", id: `${go.importPath}.${name.text}`, name: name.text, form });
    if (form === "other") return;
    const members = form === "struct" ? type.children[0]?.children : type.children;
    for (const member of members ?? []) recordMember(member, name.text, go);
  },
  method_declaration(method: GoNode, go: Go): void {
    recordMethod(method, receiverOf(method)?.typeName, go);
  },
  function_declaration(declaration: GoNode, go: Go): void {
    const name = declaration.child("name");
    if (!name || !/^([Nn]ew|[Ii]nit)(?!\p{Ll})/u.test(name.text) || name.text === "init") return;
    const signature = go.typeOf(declaration);
    if (signature.kind !== "function") return;
    // A dependency's type may be an interface.
    const fillsInPlace =
      signature.parameters.some((type) =>
        ["pointer", "interface", "unknown"].includes(underlying(type).kind),
      ) && signature.results.every((type) => isType(type, "error"));
    const result = typeIdOf(parametersIn(declaration.child("result"))[0]?.type, go);
    const returned = go
      .all("return_statement", declaration)
      .filter((statement) => enclosingFunction(statement) === declaration)
      .flatMap((statement) => typeIdOf(statement.children[0]?.children[0], go) ?? []);
    const id = `${go.importPath}.${name.text}`;
    go.fact(name, { kind: "maker", id, name: name.text, fillsInPlace, result, returned });
  },
};
