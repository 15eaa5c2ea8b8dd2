import type { GoNode } from "@/rules/go/node";
import { SIGIL, SnippetMistake, withoutComments, withSigils } from "./holes";

/** Gives the tree of some declarations, or throws. */
export type Parse = (text: string) => GoNode;

/** One way to read a piece of Go. */
export interface Reading {
  kind: "type" | "expression" | "statements" | "declaration";
  nodes: GoNode[];
}

/** A switch holds only cases, so a hole for them is dressed as one. */
const CASES_HOLE = new RegExp(`(\\b(?:switch|select)\\b[^{}]*\\{\\s*)(${SIGIL}{3}\\w*)(?=\\s*\\})`, "g");
export const DRESSED_HOLE = new RegExp(`^case (${SIGIL}{4}\\w*):\\s*$`);

/** Types that could as well be expressions. */
const AMBIGUOUS = ["type_identifier", "qualified_type", "pointer_type", "generic_type", "parenthesized_type"];

const inSpec = (declaration: GoNode): GoNode | undefined => declaration.children[0]?.children[1];

/** What goes around a snippet to make it a declaration, and where to find it again. */
const FRAMES = {
  type: { before: "var _ ", after: "", pick: (node: GoNode) => [inSpec(node)] },
  expression: { before: "var _ = ", after: "", pick: (node: GoNode) => [inSpec(node)?.children[0]] },
  statements: { before: "func _() {\n", after: "\n}", pick: (node: GoNode) => node.child("body")?.children },
  declaration: { before: "", after: "", pick: (node: GoNode) => [node] },
};

/** The parser recovers from an error by marking it, or by making up an empty node. */
function isSound(root: GoNode): boolean {
  let isBroken = false;
  root.walk(({ type, start, end }) => {
    isBroken ||= (type as string) === "ERROR" || (start === end && type !== "raw_string_literal_content");
  });
  return !isBroken;
}

function readAs(kind: Reading["kind"], code: string, parse: Parse): Reading | undefined {
  const { before, after, pick } = FRAMES[kind];
  let root: GoNode;
  try {
    root = parse(`${before}${code}${after}\n`);
  } catch {
    return undefined;
  }
  const nodes = root.children[0] && pick(root.children[0])?.flatMap((node) => node ?? []);
  const isWhole = nodes?.[0]?.start === before.length && nodes.at(-1)?.end === before.length + code.length;
  return isWhole && isSound(root) ? { kind, nodes } : undefined;
}

/** `*a.B` has two readings, as a type and as an expression; most code has one. */
export function readingsOf(snippet: string, parse: Parse): [Reading, ...Reading[]] {
  const code = withSigils(withoutComments(snippet))
    .trim()
    .replace(/\s*;$/, "")
    .replace(CASES_HOLE, `$1case ${SIGIL}$2:`);
  const type = readAs("type", code, parse);
  if (type && !AMBIGUOUS.includes(type.nodes[0]!.type)) return [type];
  const expression = readAs("expression", code, parse);
  if (expression && type) return [expression, type];
  const only = expression ?? type ?? readAs("statements", code, parse) ?? readAs("declaration", code, parse);
  if (only) return [only];
  throw new SnippetMistake(
    `is not Go: ${unbalanced(code) ?? "write an expression, a type, statements or one declaration"}.`,
  );
}

/** The commonest slip. */
function unbalanced(code: string): string | undefined {
  const count = (character: string): number => code.split(character).length - 1;
  const pair = ["()", "[]", "{}"].find(([open = "", close = ""]) => count(open) !== count(close));
  return pair && `its "${pair[0]}" and "${pair[1]}" do not pair up`;
}
