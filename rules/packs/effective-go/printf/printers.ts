/** Which functions print as `fmt` does: those of the standard library, and the repository's wrappers of them. */
import { operatorOf } from "@/rules/go/expressions";
import type { GoNode } from "@/rules/go/node";
import { argumentsOf, parametersIn } from "@/rules/go/syntax";
import type { Declared, GoObject } from "@/rules/go/types/type";
import type { GoView } from "@/rules/go/view";
import { fullNameOf } from "@/rules/packs/correctness/errcheck-names";

/** Only "errorf" knows `%w`, and "print" takes no format. */
type Kind = "print" | "printf" | "errorf";

export interface Printer {
  kind: Kind;
  /** As vet names it, such as `(*log.Logger).Printf`. */
  name: string;
  /** The index of the first argument to print. A format comes just before it. */
  firstValue: number;
}

const STANDARD =
  /^(?:fmt\.(?:Append|[FS]print|Print)|log\.(?:Logger\.)?(?:Print|Fatal|Panic)|testing\.\w+\.(?:Error|Fatal|Log|Skip))(?:f|ln)?$|^runtime\/trace\.Logf$/;

function standardKind(id: string): Kind | undefined {
  if (id === "fmt.Errorf") return "errorf";
  return STANDARD.test(id) ? (id.endsWith("f") ? "printf" : "print") : undefined;
}

/** What a function is, if it passes its `...any` on to a printer without changing them or the format first. */
function wrapperKind({ name, types }: Declared, seen: Set<string>): Kind | undefined {
  const parameters = parametersIn(name.parent?.child("parameters"));
  if (!parameters.at(-1)?.isVariadic) return undefined;
  const values = parameters.at(-1)!.name?.text;
  const format = parameters.at(-2)?.type.text === "string" ? parameters.at(-2)!.name?.text : undefined;
  let kind: Kind | undefined;
  let isChanged = false;
  name.parent!.child("body")?.walk((node) => {
    const isHidden =
      node.type === "func_literal" &&
      parametersIn(node.child("parameters")).some((each) => each.name?.text === values);
    if (isChanged || isHidden) return false;
    const targets = operatorOf(node) === "&" ? node.children : node.child("left")?.children;
    isChanged =
      node.type !== "binary_expression" && !!targets?.some(({ text }) => text === values || text === format);
    const given = node.type === "call_expression" ? argumentsOf(node) : [];
    if (given.at(-1)?.text !== `${values}...`) return true;
    const inner = kindOf(types.callee(node), seen);
    if (inner === "print" || (inner && format && given.at(-2)?.text === format)) kind = inner;
    return true;
  });
  return kind;
}

function kindOf(callee: GoObject | undefined, seen: Set<string>): Kind | undefined {
  if (callee?.kind !== "func" && callee?.kind !== "method") return undefined;
  const kind = standardKind(callee.id);
  if (kind || seen.has(callee.id)) return kind;
  return callee.declaration && wrapperKind(callee.declaration, seen.add(callee.id));
}

export function printerCalledBy(call: GoNode, go: GoView): Printer | undefined {
  // Most calls are to fmt, and need no types.
  const member = go.member(call.children[0]);
  if (member?.path === "fmt") {
    const name = `fmt.${member.name}`;
    const kind = standardKind(name);
    return kind && { kind, name, firstValue: Number(/^[AF]/.test(member.name)) + Number(kind !== "print") };
  }
  const callee = go.callee(call);
  const kind = kindOf(callee, new Set());
  if (!kind || callee?.type.kind !== "function") return undefined;
  return { kind, name: fullNameOf(callee), firstValue: callee.type.parameters.length - 1 };
}
