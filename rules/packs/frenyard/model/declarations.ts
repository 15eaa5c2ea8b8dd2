import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, isTopLevel, parametersIn, receiverOf } from "@/rules/go/syntax";
import type { Visit } from "@/rules/rule";
import type { FrenyardOptions } from "@/rules/packs/frenyard/options";
import { typeOfValue, typeRef, type TypeRef } from "./type-ref";

export interface TypeData {
  kind: "type";
  name: string;
  form: "struct" | "interface" | "other";
}

/** A field of a struct, or a type that a struct or an interface embeds. */
export interface FieldData {
  kind: "field";
  owner: string;
  name: string;
  type?: TypeRef;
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
  parameters: (TypeRef | null)[];
  results: (TypeRef | null)[];
  /** What its `return` statements hand back, where that shows. */
  returned: TypeRef[];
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

/** Without package names, so that it reads the same inside and outside a type's package. */
function signatureOf(method: GoNode): string {
  const types = (field: string): string =>
    parametersIn(method.child(field))
      .map(({ type, isVariadic }) => (isVariadic ? "..." : "") + spelling(type))
      .join();
  return `(${types("parameters")})${types("result")}`;
}

function spelling(type: GoNode): string {
  if (type.type === "function_type") return `func${signatureOf(type)}`;
  return type.text.replace(/\w+\.|\s/g, "").replaceAll("interface{}", "any");
}

function recordMethod(method: GoNode, owner: string | undefined, go: Go): void {
  const name = method.child("name");
  if (!name || !owner) return;
  const doc = method.type === "method_declaration" ? go.docOf(method) : undefined;
  go.fact(name, { kind: "method", owner, name: name.text, signature: signatureOf(method), doc });
}

function recordMember(member: GoNode, owner: string, go: Go): void {
  if (member.type === "method_elem") return recordMethod(member, owner, go);
  const type = typeRef(member.child("type") ?? member.children[0], go);
  const names = member.childrenIn("name");
  for (const name of names) go.fact(name, { kind: "field", owner, name: name.text, type, isEmbedded: false });
  if (names.length === 0)
    go.fact(member, { kind: "field", owner, name: type?.name ?? "", type, isEmbedded: true });
}

/** The visitors that leave the facts which a TypeModel is built from. */
export const visitDeclarations = {
  type_spec(spec: GoNode, go: Go): void {
    const [name, type] = [spec.child("name"), spec.child("type")];
    if (!name || !type || !isTopLevel(spec)) return;
    const form =
      type.type === "struct_type" ? "struct" : type.type === "interface_type" ? "interface" : "other";
    go.fact(name, { kind: "type", name: name.text, form });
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
    const types = (field: string): (TypeRef | null)[] =>
      parametersIn(declaration.child(field)).map(({ type }) => typeRef(type, go) ?? null);
    const returned = go
      .all("return_statement", declaration)
      .filter((statement) => enclosingFunction(statement) === declaration)
      .flatMap((statement) => typeOfValue(statement.children[0]?.children[0], go) ?? []);
    const [parameters, results] = [types("parameters"), types("result")];
    go.fact(name, { kind: "maker", name: name.text, parameters, results, returned });
  },
};
