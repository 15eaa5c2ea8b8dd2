import type { GoNode } from "./node";
import { methodCall } from "./syntax";
import type { GoView } from "./view";

/** For standard functions that take a stream, the one method that each of their first arguments needs. */
const STREAM_ARGUMENTS = new Map<string, ("Read" | "Write" | undefined)[]>();

function declare(path: string, names: string, ...needs: ("Read" | "Write" | undefined)[]): void {
  for (const name of names.split(" ")) STREAM_ARGUMENTS.set(`${path}.${name}`, needs);
}

declare("fmt", "Fprint Fprintf Fprintln", "Write");
declare("fmt", "Fscan Fscanf Fscanln", "Read");
declare("io", "WriteString", "Write");
declare("io", "ReadAll ReadFull ReadAtLeast LimitReader", "Read");
declare("io", "Copy CopyN CopyBuffer", "Write", "Read");
declare("io", "TeeReader", "Read", "Write");
declare("io/ioutil", "ReadAll", "Read");
declare("bufio", "NewReader NewReaderSize NewScanner", "Read");
declare("bufio", "NewWriter NewWriterSize", "Write");
declare("encoding/binary", "Read", "Read");
declare("encoding/binary", "Write", "Write");
declare("text/tabwriter", "NewWriter", "Write");
declare("log", "New", "Write");
for (const path of ["encoding/json", "encoding/xml", "encoding/gob"]) {
  declare(path, "NewDecoder", "Read");
  declare(path, "NewEncoder", "Write");
}
for (const path of ["encoding/csv", "compress/gzip", "compress/zlib", "archive/tar"]) {
  declare(path, "NewReader", "Read");
  declare(path, "NewWriter", "Write");
}

for (const path of ["image/png", "image/jpeg", "image/gif"]) {
  declare(path, "Decode DecodeConfig", "Read");
  declare(path, "Encode", "Write");
}

/** Methods of buffers and templates that take a stream first, by name and number of arguments. */
const STREAM_METHODS = new Map<string, "Read" | "Write">([
  ["ReadFrom/1", "Read"],
  ["WriteTo/1", "Write"],
  ["Execute/2", "Write"],
  ["ExecuteTemplate/3", "Write"],
]);

/** Whether an argument goes to a standard function or method that only reads it, or only writes it. */
export function streamUseOf(argument: GoNode, go: GoView): "Read" | "Write" | undefined {
  const list = argument.parent;
  if (list?.type !== "argument_list") return undefined;
  const index = list.children.indexOf(argument);
  const callee = go.member(list.parent?.child("function"));
  if (callee) return STREAM_ARGUMENTS.get(`${callee.path}.${callee.name}`)?.[index];
  return index === 0
    ? STREAM_METHODS.get(`${methodCall(list.parent)?.name}/${list.children.length}`)
    : undefined;
}

/** `Close`, for the `f` of `f.Close`. */
export function selectedFrom(operand: GoNode): string | undefined {
  return operand.parent?.type === "selector_expression" ? operand.parent.child("field")?.text : undefined;
}
