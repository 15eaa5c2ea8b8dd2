import type { GoNode } from "./node";
import type { GoView } from "./view";

const JUMPS: Partial<Record<string, string>> = {
  return_statement: "return",
  continue_statement: "continue",
  break_statement: "break",
  goto_statement: "goto",
};
const LOG_EXITS = ["Fatal", "Fatalf", "Fatalln", "Panic", "Panicf", "Panicln"];

/** How a block leaves the code around it. */
export interface Ending {
  /** A keyword such as `return`, or a function such as `os.Exit`. */
  by: string;
  isCall: boolean;
}

/** Undefined if control runs on past the block's last statement. */
export function endingOf(block: GoNode | undefined, go: GoView): Ending | undefined {
  const last = block?.children.at(-1);
  if (!last) return undefined;
  if (last.type === "block" || last.type === "labeled_statement") return endingOf(last, go);
  const keyword = JUMPS[last.type];
  if (keyword) return { by: keyword, isCall: false };
  const call = last.type === "expression_statement" ? last.children[0] : undefined;
  const callee = call?.type === "call_expression" ? call.children[0] : undefined;
  const exits =
    go.isBuiltin(callee, "panic") ||
    go.isMember(callee, "os", "Exit") ||
    go.isMember(callee, "log", LOG_EXITS);
  return exits ? { by: callee!.text, isCall: true } : undefined;
}

/** An `if` and those before it in its else-if chain, the first one first. */
export function chainUpTo(statement: GoNode): GoNode[] {
  const chain = [statement];
  while (chain[0]!.field === "alternative") chain.unshift(chain[0]!.parent!);
  return chain;
}

export function declaresInHeader(chain: readonly GoNode[]): boolean {
  return chain.some((link) => link.child("initializer")?.type === "short_var_declaration");
}

/** Whether outdenting one of a chain's blocks would let later statements see more names. */
export function wouldWidenScope(chain: readonly GoNode[], block: GoNode): boolean {
  if (chain[0]!.parent?.children.at(-1) === chain[0]) return false;
  return declaresInHeader(chain) || block.children.some(({ type }) => type.endsWith("_declaration"));
}
