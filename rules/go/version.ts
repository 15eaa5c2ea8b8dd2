import type { GoModule } from "@/rules/rule";
import { type Constraint, parseConstraint } from "./build-constraints";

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
  const implied = constraint === undefined ? 0 : lowestMinor(parseConstraint(constraint));
  if (implied === 0) return declared;
  return `1.${Math.max(implied, Math.min(minorOf(declared), LOWEST_DOWNGRADE))}`;
}

/** The lowest minor version with which a build constraint can hold; 0 if it asks for none. */
function lowestMinor(constraint: Constraint, isNegated = false): number {
  if ("tag" in constraint) return isNegated ? 0 : Number(/^go1\.(\d+)$/.exec(constraint.tag)?.[1] ?? 0);
  if ("not" in constraint) return lowestMinor(constraint.not, !isNegated);
  const parts = "all" in constraint ? constraint.all : constraint.any;
  // Negation turns "and" into "or", and the other way round.
  const pick = "all" in constraint === isNegated ? Math.min : Math.max;
  return pick(...parts.map((part) => lowestMinor(part, isNegated)));
}
