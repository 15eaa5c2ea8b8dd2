import type { FileKind } from "@/rules/rule";
import type { GoNode } from "./node";
import { isExported, isTopLevel, receiverOf, specsOf } from "./syntax";
import type { GoView } from "./view";

/** Nothing can import a test file or a command. */
export function isUnimportable(file: FileKind): boolean {
  return file.isTest || file.packageName === "main";
}

/** An exported function, or an exported method of an exported type. */
export function isExportedFunction(declaration: GoNode): boolean {
  if (!isExported(declaration.child("name")?.text ?? "")) return false;
  return declaration.type === "function_declaration" || isExported(receiverOf(declaration)?.typeName ?? "");
}

/** One entry of a package's documentation. */
export interface ApiEntry {
  kind: "function" | "method" | "type" | "const" | "var";
  /** In a block, the first exported name that lacks a comment, or else the first exported one. */
  name: GoNode;
  doc: string | undefined;
  /** Its comment may describe several names, so it need not start with one. */
  isGroup: boolean;
}

export function apiEntriesOf(declaration: GoNode, go: GoView): ApiEntry[] {
  if (!isTopLevel(declaration)) return [];
  if (declaration.type === "type_declaration") return typeEntries(declaration, go);
  if (declaration.type === "const_declaration") return valueEntries("const", declaration, go);
  if (declaration.type === "var_declaration") return valueEntries("var", declaration, go);
  if (!isExportedFunction(declaration)) return [];
  const kind = declaration.type === "method_declaration" ? "method" : "function";
  return [{ kind, name: declaration.child("name")!, doc: go.docOf(declaration), isGroup: false }];
}

export function isParenthesized(declaration: GoNode): boolean {
  return specsOf(declaration).at(-1)?.end !== declaration.end;
}

function typeEntries(declaration: GoNode, go: GoView): ApiEntry[] {
  const isBlock = isParenthesized(declaration);
  return specsOf(declaration).flatMap((spec) => {
    const name = spec.child("name");
    if (!name || !isExported(name.text)) return [];
    const own = isBlock ? go.docOf(spec) : undefined;
    return { kind: "type", name, doc: own ?? go.docOf(declaration), isGroup: isBlock && own === undefined };
  });
}

function valueEntries(kind: "const" | "var", declaration: GoNode, go: GoView): ApiEntry[] {
  const names = specsOf(declaration).flatMap((spec) => spec.childrenIn("name"));
  const exported = names.filter((name) => isExported(name.text));
  const [first] = exported;
  if (!first) return [];
  const isBlock = isParenthesized(declaration);
  const doc = go.docOf(declaration);
  if (doc !== undefined || !isBlock)
    return [{ kind, name: first, doc, isGroup: isBlock || names.length > 1 }];
  const bare = exported.find((name) => go.docOf(name.parent!) === undefined);
  return [{ kind, name: bare ?? first, doc: bare ? undefined : go.docOf(first.parent!), isGroup: true }];
}
