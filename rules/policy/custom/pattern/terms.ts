import type { GoNode } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { Scopes } from "@/rules/go/scope";
import { unparenthesized } from "@/rules/go/syntax";
import { type Hole, holeAt, holeNamed } from "./holes";
import { pathsCalled } from "./packages";
import { headOf, type Part, partsOf } from "./shape";
import { DRESSED_HOLE } from "./snippet";

/** A pattern's node, ready to be matched. */
export type Term = { field: string | undefined } & (
  | { kind: "hole"; hole: Hole }
  | { kind: "member"; paths: string[]; name: string | Hole }
  | { kind: "predeclared"; name: string }
  | { kind: "node"; head: string; parts: Term[] }
);

const PREDECLARED = new Set(
  `any append bool byte cap clear close comparable complex complex64 complex128 copy delete error float32
   float64 imag int int8 int16 int32 int64 len make max min new panic print println real recover rune string
   uint uint8 uint16 uint32 uint64 uintptr`.split(/\s+/),
);

const isPredeclared = (name: string): boolean => PREDECLARED.has(name);

/** Tells the names that a snippet declares itself. */
export function localsOf(nodes: readonly GoNode[]): (name: GoNode) => boolean {
  const all: GoNode[] = [];
  for (const node of nodes) node.walk((each) => all.push(each));
  const scopes = new Scopes((type) => all.filter((node) => node.type === type));
  return (name) => scopes.declarationOf(name) !== undefined;
}

/** The grammar reads `$$$A, x int` as two names of one parameter. */
function partsOfPattern(node: GoNode): Part[] {
  if (node.type !== "parameter_list") return partsOf(node);
  return partsOf(node).flatMap((part) => {
    const runs = leadingRuns(part.node).map((name) => ({ node: name, field: part.field }));
    return [...runs, part];
  });
}

function leadingRuns(node: GoNode): GoNode[] {
  const names = node.type === "parameter_declaration" ? node.childrenIn("name").slice(0, -1) : [];
  const end = names.findIndex((name) => !holeAt(name)?.isRun);
  return end < 0 ? names : names.slice(0, end);
}

export function termsOf(nodes: readonly GoNode[], imports: readonly string[] | undefined): Term[] {
  const isLocal = localsOf(nodes);
  const termOf = ({ node: written, field }: Part): Term => {
    const node = unparenthesized(written);
    const hole = holeAt(node) ?? holeNamed(DRESSED_HOLE.exec(node.text)?.[1] ?? "");
    if (hole) return { kind: "hole", field, hole };
    const [qualifier, name] = node.children;
    if ((node.type === "selector_expression" || node.type === "qualified_type") && qualifier && name) {
      const paths =
        qualifier.children.length > 0 || isLocal(qualifier) ? [] : pathsCalled(qualifier.text, imports);
      if (paths.length > 0) return { kind: "member", field, paths, name: holeAt(name) ?? name.text };
    }
    const isName = node.type === "identifier" || node.type === "type_identifier";
    if (isName && isPredeclared(node.text) && isReference(node) && !isLocal(node)) {
      return { kind: "predeclared", field, name: node.text };
    }
    const parts = partsOfPattern(node).slice(leadingRuns(node).length);
    return { kind: "node", field, head: headOf(node), parts: parts.map(termOf) };
  };
  return nodes.map((node) => termOf({ node, field: undefined }));
}
