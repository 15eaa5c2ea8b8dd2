import type { GoModule } from "@/rules/rule";

/** The go tool takes a go.mod with no `go` line for this version. */
const DEFAULT_VERSION = "1.16";
/** A build constraint cannot take a file below this version. */
const LOWEST_DOWNGRADE = 21;

const minorOf = (version: string): number => Number.parseInt(version.slice(version.indexOf(".") + 1)) || 0;

/** Whether code of a file's `goVersion` may use what came with `needed`. Outside a module, none may. */
export function allowsGo(version: string | undefined, needed: string): boolean {
  return version !== undefined && minorOf(version) >= minorOf(needed);
}

/** A file's version of Go: its module's, unless its `//go:build` line implies another. */
export function fileGoVersion(
  module: GoModule | undefined,
  constraint: string | undefined,
): string | undefined {
  if (!module) return undefined;
  const declared = module.goVersion ?? DEFAULT_VERSION;
  const implied = constraint === undefined ? 0 : lowestMinor(constraint);
  if (implied === 0) return declared;
  return `1.${Math.max(implied, Math.min(minorOf(declared), LOWEST_DOWNGRADE))}`;
}

/** The lowest minor version with which a build constraint can hold; 0 if it asks for none. */
function lowestMinor(constraint: string): number {
  // Go refuses longer ones, and the limit bounds the recursion.
  const tokens = constraint.match(/&&|\|\||[!()]|[\w.]+/g)?.slice(0, 1000) ?? [];
  let at = 0;
  const joined = (operator: "&&" | "||", part: (isNegated: boolean) => number) => (isNegated: boolean) => {
    // Negation turns "and" into "or", and the other way round.
    const pick = (operator === "&&") === isNegated ? Math.min : Math.max;
    let minor = part(isNegated);
    while (tokens[at] === operator) {
      at++;
      minor = pick(minor, part(isNegated));
    }
    return minor;
  };
  const expression = joined("||", joined("&&", operand));
  function operand(isNegated: boolean): number {
    const token = tokens[at++] ?? "";
    if (token === "!") return operand(!isNegated);
    if (token !== "(") return isNegated ? 0 : Number(/^go1\.(\d+)$/.exec(token)?.[1] ?? 0);
    const minor = expression(isNegated);
    at++;
    return minor;
  }
  return expression(false);
}
